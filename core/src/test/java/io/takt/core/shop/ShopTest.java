package io.takt.core.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.core.InvalidInputException;
import io.takt.core.InvalidScheduleException;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShopTest {
    private static final ShopJob SAW = ShopJob.of("saw", 30, "Saw").withFamily("dark");
    private static final ShopJob MILL = ShopJob.of("mill", Map.of("Mill 1", 40.0, "Mill 2", 55.0))
            .withPredecessors("saw")
            .withFamily("light")
            .withCost(StandardCost.tardiness(60, 3));
    private static final Changeovers TABLE =
            Changeovers.NONE.with(Changeovers.ANY, "dark", 20).with("dark", "light", 60);

    @Test
    void theUsualRowServesEveryPairThatIsNotListed() {
        assertThat(TABLE.between("dark", "light")).isEqualTo(60);
        assertThat(TABLE.between("light", "dark")).isEqualTo(20);
        assertThat(TABLE.between(null, "dark")).isEqualTo(20);
        assertThat(TABLE.between("dark", "dark")).isZero();
        assertThat(TABLE.with("dark", "dark", 5).between("dark", "dark")).isEqualTo(5);
        assertThat(TABLE.between("blue", "light")).isZero();
        assertThat(TABLE.between("dark", null)).isZero();
    }

    @Test
    void aChangeoverIsDoneWhileThePredecessorRuns() {
        Shop shop = Shop.of(SAW, MILL)
                .withChangeovers(TABLE)
                .withMachines(ShopMachine.named("Mill 1").withLastFamily("dark"));

        ShopSchedule schedule = ShopSchedule.of(shop, Map.of("Saw", List.of("saw"), "Mill 1", List.of("mill")));

        assertThat(schedule.slots())
                .extracting(ShopSlot::setup, ShopSlot::start, ShopSlot::end)
                .containsExactly(tuple(20.0, 20.0, 50.0), tuple(60.0, 60.0, 100.0));
        assertThat(schedule.cost()).isEqualTo(120);
        assertThat(ShopSchedule.asListed(shop).slotsOn("Mill 1")).hasSize(1);
    }

    @Test
    void aChangeoverPausesOverABreakAndAnUnbrokenJobWaitsForItsEnd() {
        Shop shop = Shop.of(SAW.withoutPauses()).withChangeovers(TABLE);

        assertThat(onlySlot(shop.withMachines(sawWithBreak("00:10", "00:15"))).start())
                .isEqualTo(25);
        assertThat(onlySlot(shop.withMachines(sawWithBreak("00:40", "00:45"))).start())
                .isEqualTo(45);
        assertThat(onlySlot(Shop.of(SAW).withMachines(sawWithBreak("00:10", "00:15")))
                        .end())
                .isEqualTo(35);
    }

    @Test
    void refusesByNameWhatCanHaveNoSchedule() {
        assertRefused(() -> Shop.of(SAW.withPredecessors("mill"), MILL), "circle: saw is after mill is after saw");
        assertRefused(() -> Shop.of(MILL), "job mill is after saw, but no job has that id");
        assertRefused(() -> ShopJob.of("lost", 5), "job lost has no machine");
        assertRefused(() -> Shop.of(SAW, SAW), "id saw is used twice");
        assertRefused(
                () -> Shop.of(ShopJob.of("long", 1500, "Saw").withoutPauses())
                        .withMachines(sawWithBreak("00:10", "00:15")),
                "job long may not pause");
        assertRefused(
                () -> Shop.of(
                        SAW.withPin(Pin.RUNNING), ShopJob.of("too", 1, "Saw").withPin(Pin.RUNNING)),
                "both running on Saw");
        assertRefused(() -> Shop.of(SAW.withCost(end -> -end), ShopJob.of("other", 1, "Saw")), "job saw: cost falls");
        String[] machines = IntStream.rangeClosed(0, Shop.MAX_MACHINES)
                .mapToObj(String::valueOf)
                .toArray(String[]::new);
        assertRefused(() -> Shop.of(ShopJob.of("any", 1, machines)), "1001 machines, and the limit is 1000");
    }

    @Test
    void takesARoutingFarLongerThanTheStackIsDeep() {
        List<ShopJob> steps = IntStream.range(0, 50_000)
                .mapToObj(step -> ShopJob.of("s" + step, 1, "m" + step % 2))
                .map(job -> job.id().equals("s49999")
                        ? job
                        : job.withPredecessors("s" + (Integer.parseInt(job.id().substring(1)) + 1)))
                .toList();

        ShopSchedule schedule = ShopSchedule.asListed(Shop.of(steps, List.of(), Changeovers.NONE));

        assertThat(schedule.slots().get(49_999).end()).isEqualTo(50_000);
    }

    @Test
    void theVerifierFindsEachKindOfFault() {
        Shop shop = Shop.of(SAW, MILL).withChangeovers(TABLE);
        ShopSlot saw = new ShopSlot(SAW, "Saw", 20, 20, 50, 0);
        assertThat(ShopVerifier.verify(shop, List.of(saw, new ShopSlot(MILL, "Mill 1", 0, 50, 90, 90))))
                .isEqualTo(90);

        assertFault(shop, "mill is missing", saw);
        assertFault(shop, "runs twice", saw, saw);
        assertFault(shop, "cannot do it", saw, new ShopSlot(MILL, "Saw", 60, 110, 150, 270));
        assertFault(shop, "before a predecessor ends", saw, new ShopSlot(MILL, "Mill 1", 0, 49, 89, 87));
        assertFault(shop, "wrong length", saw, new ShopSlot(MILL, "Mill 2", 0, 50, 90, 90));
        assertFault(shop, "wrong cost", saw, new ShopSlot(MILL, "Mill 1", 0, 50, 90, 0));
        assertFault(shop, "lacks its changeover", new ShopSlot(SAW, "Saw", 20, 19, 49, 0));
        assertFault(Shop.of(SAW.withRelease(25)), "before its release", new ShopSlot(SAW, "Saw", 0, 20, 50, 0));
        assertFault(
                Shop.of(SAW.withPin(new Pin.At(5))), "misses its pinned start", new ShopSlot(SAW, "Saw", 0, 6, 36, 0));
        assertFault(
                Shop.of(SAW.withoutPauses()).withMachines(sawWithBreak("00:10", "00:15")),
                "pauses",
                new ShopSlot(SAW, "Saw", 0, 0, 35, 0));
        ShopJob first = ShopJob.of("first", 10, "Saw");
        ShopSlot ahead = new ShopSlot(first, "Saw", 0, 0, 10, 0);
        assertFault(Shop.of(first, SAW), "overlaps", ahead, new ShopSlot(SAW, "Saw", 0, 9, 39, 0));
        assertFault(
                Shop.of(first, SAW.withPin(Pin.NEXT)), "pinned next", ahead, new ShopSlot(SAW, "Saw", 0, 10, 40, 0));
        assertFault(
                Shop.of(first, SAW.withPin(Pin.RUNNING)), "is running", ahead, new ShopSlot(SAW, "Saw", 0, 10, 40, 0));
    }

    private static ShopMachine sawWithBreak(String from, String to) {
        WorkCalendar hours = new WorkCalendar(
                ZoneOffset.UTC, List.of(), List.of(WeeklyPeriod.parse(List.of(), from, to)), List.of());
        return ShopMachine.named("Saw").withCalendar(hours.from(Instant.EPOCH, Duration.ofMinutes(1)));
    }

    private static ShopSlot onlySlot(Shop shop) {
        return ShopSchedule.asListed(shop).slots().get(0);
    }

    private static void assertRefused(Runnable building, String reason) {
        assertThatThrownBy(building::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    private static void assertFault(Shop shop, String fault, ShopSlot... slots) {
        assertThatThrownBy(() -> ShopVerifier.verify(shop, List.of(slots)))
                .isInstanceOf(InvalidScheduleException.class)
                .hasMessageContaining(fault);
    }
}
