package io.takt.streams.planner.rules.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.InvalidInputException;
import io.takt.schemas.events.Plan;
import io.takt.streams.quotes.internal.Quote;
import io.takt.streams.quotes.internal.QuoteRequest;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuotingTest {
    private final Floor floor = new Floor(Map.of());

    @BeforeEach
    void planTwoOrders() {
        floor.shop("'job':'a1','durationMs':#30,'on':'Saw'");
        floor.shop("'job':'a2','durationMs':#30,'on':'Mill','after':'a1','due':@60,'order':'A'");
        floor.shop("'job':'b','durationMs':#30,'on':'Saw','due':@50");
        floor.shop("'job':'old','durationMs':#30,'on':'Saw'");
        floor.cancel("old");
        floor.solve();
    }

    @Test
    void aQuoteChangesNothingAndSaysWhatTheOrderThenDoes() {
        String job =
                "'job':'q','durationMs':600000,'on':'Saw','after':'old','due':'2031-03-03T08:10:00Z','tardinessWeight':9";
        Plan before = floor.plan();
        Quote quote = quote("{" + job + "}");
        assertThat(floor.closeWindow()).isSameAs(before);

        assertThat(quote.done()).isEqualTo(Floor.minute(10));
        assertThat(quote.madeLate())
                .containsExactly(new Quote.Delay("A", "a2", Floor.minute(60), Floor.minute(60), Floor.minute(70)));
        assertThat(quote.madeLater()).map(Quote.Delay::job).containsExactly("b");
        floor.shop(job);
        assertThat(floor.solve().cost() - before.cost())
                .isEqualTo(quote.addedCost())
                .isEqualTo(20);
    }

    @Test
    void inALargePlanTheOtherJobsKeepTheirOrder() {
        for (int job = 0; job < 100; job++) {
            floor.shop("'job':'j" + job + "','durationMs':#1,'on':'Oven','due':@" + (job + 1));
        }
        floor.solve();
        Quote quote =
                quote("{'job':'q','durationMs':60000,'on':'Oven','due':'2031-03-03T08:00:00Z','tardinessWeight':1000}");
        assertThat(quote.done()).isEqualTo(Floor.minute(1));
        assertThat(quote.addedCost()).isCloseTo(1100, within(1e-6));
        assertThat(quote.madeLate()).hasSize(100);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'job':'b','durationMs':1} | job b is open already",
                "{'job':'q','durationMs':1,'after':'x'} | job q waits for job x, which is not known",
                "{'job':'q','durationMs':1,'after':'q'} | circle",
                "{'job':'q','durationMs':1},{'job':'q','durationMs':1} | listed twice",
                "{'job':'q'} | durationMs is missing",
                "\"\" | a quote takes 1 to 1000"
            })
    void anOrderThatCouldNotBePlannedIsRefused(String jobs, String reason) {
        assertThatThrownBy(() -> quote(jobs))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    private Quote quote(String jobs) {
        return floor.quote(QuoteRequest.read(
                ("{'shop':'press','jobs':[" + jobs + "]}").replace('\'', '"').getBytes(UTF_8)));
    }
}
