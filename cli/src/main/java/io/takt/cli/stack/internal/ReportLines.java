package io.takt.cli.stack.internal;

import io.takt.cli.output.Terminal;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rejects, outcomes and lists as text for a terminal. */
public final class ReportLines {
    private static final int NAMES_SHOWN = 5;

    private ReportLines() {}

    public static String of(Reject reject) {
        String position =
                " (" + reject.getTopic() + "-" + reject.getPartition() + ", offset " + reject.getOffset() + ")";
        return line("rejected", reject.getJob(), reject.getMachine(), position + ": " + reject.getReason());
    }

    public static String of(EventOutcome outcome) {
        return line(outcome.getStatus(), outcome.getJob(), outcome.getMachine(), ": " + outcome.getReason());
    }

    /** With no grouping of digits, as scripts read these. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few. */
    public static String some(Collection<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }

    private static String line(
            CharSequence status, @Nullable CharSequence job, @Nullable CharSequence machine, String rest) {
        return Terminal.safe(
                status + (job == null ? "" : " job " + job) + (machine == null ? "" : " on " + machine) + rest);
    }
}
