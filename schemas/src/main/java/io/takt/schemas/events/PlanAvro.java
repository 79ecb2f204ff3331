package io.takt.schemas.events;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.calendar.Pause;
import io.takt.schemas.avro.MachineSchedule;
import io.takt.schemas.avro.ScheduledJob;
import io.takt.schemas.avro.ScheduledMachine;
import io.takt.schemas.avro.ScheduledPause;
import io.takt.schemas.avro.WaitingJob;
import io.takt.schemas.internal.EntryJson;
import io.takt.schemas.internal.ShopAvro;
import java.util.List;

/** Plans to and from Avro. */
public final class PlanAvro {
    private PlanAvro() {}

    public static MachineSchedule write(Plan plan) {
        Quality quality = plan.quality();
        MachineSchedule record = new MachineSchedule();
        record.setMachine(plan.machine());
        record.setRevision(plan.revision());
        record.setFinal$(plan.isFinal());
        record.setPlannedAt(plan.plannedAt());
        record.setCost(plan.cost());
        record.setLowerBound(quality.boundOrNull());
        record.setMethod(quality.method());
        record.setModelVersion(quality.modelVersion());
        record.setElapsedMs(quality.elapsedMs());
        record.setStages(quality.avroStages());
        plan.gap().ifPresent(record::setGap);
        plan.tradedCost().ifPresent(record::setTradedCost);
        record.setOptimal(plan.optimal());
        record.setDown(plan.down());
        record.setJobs(plan.jobs().stream().map(PlanAvro::write).toList());
        record.setPauses(writePauses(plan.pauses()));
        if (plan.isShop()) {
            record.setMachines(plan.machines().stream()
                    .map(each ->
                            new ScheduledMachine(each.name(), each.down(), each.family(), writePauses(each.pauses())))
                    .toList());
            record.setWaiting(plan.waiting().stream()
                    .map(job -> new WaitingJob(job.job(), job.reason()))
                    .toList());
        }
        return record;
    }

    public static Plan read(MachineSchedule record) {
        return new Plan(
                record.getMachine().toString(),
                record.getRevision(),
                record.getFinal$(),
                record.getPlannedAt(),
                record.getCost(),
                Quality.read(
                        record.getMethod(),
                        record.getModelVersion(),
                        record.getLowerBound(),
                        record.getElapsedMs(),
                        record.getStages()),
                record.getDown(),
                record.getJobs().stream().map(PlanAvro::read).toList(),
                readPauses(record.getPauses()),
                requireNonNullElse(record.getMachines(), List.<ScheduledMachine>of()).stream()
                        .map(each -> new Plan.Machine(
                                each.getName().toString(),
                                each.getDown(),
                                ShopAvro.text(each.getFamily()),
                                readPauses(each.getPauses())))
                        .toList(),
                requireNonNullElse(record.getWaiting(), List.<WaitingJob>of()).stream()
                        .map(job -> new Plan.Waiting(
                                job.getJob().toString(), job.getReason().toString()))
                        .toList());
    }

    private static ScheduledJob write(Plan.Entry entry) {
        ScheduledJob job = new ScheduledJob(
                entry.job(),
                entry.start(),
                entry.end(),
                entry.due(),
                entry.cost(),
                entry.latenessMs(),
                entry.pinned(),
                entry.frozen());
        if (entry.pin() != null) {
            job.setPin(EntryJson.kind(entry.pin()));
            job.setPinStart(entry.pin().start());
        }
        Plan.Placement place = entry.placement();
        if (place != null) {
            job.setOn(place.on());
            job.setSetupMs(place.setupMs());
            job.setSetupStart(place.setupStart());
            job.setFamily(place.family());
            job.setOrder(place.order());
            job.setAfter(List.copyOf(place.after()));
            job.setRelease(place.release());
        }
        return job;
    }

    private static Plan.Entry read(ScheduledJob job) {
        return new Plan.Entry(
                job.getJob().toString(),
                job.getStart(),
                job.getEnd(),
                job.getDue(),
                job.getCost(),
                job.getPinned(),
                job.getFrozen(),
                job.getPin() == null ? null : new Plan.Pin(job.getPinStart()),
                job.getOn() == null ? null : placement(job));
    }

    private static Plan.Placement placement(ScheduledJob job) {
        return new Plan.Placement(
                job.getOn().toString(),
                requireNonNullElse(job.getSetupMs(), 0L),
                job.getSetupStart(),
                ShopAvro.text(job.getFamily()),
                requireNonNullElse(job.getOrder(), job.getJob()).toString(),
                ShopAvro.texts(job.getAfter()),
                job.getRelease());
    }

    private static List<ScheduledPause> writePauses(List<Pause> pauses) {
        return pauses.stream()
                .map(pause -> new ScheduledPause(pause.start(), pause.end()))
                .toList();
    }

    private static List<Pause> readPauses(List<ScheduledPause> pauses) {
        return pauses.stream()
                .map(pause -> new Pause(pause.getStart(), pause.getEnd()))
                .toList();
    }
}
