package io.takt.cli.stack;

import io.takt.cli.output.Terminal;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import org.jspecify.annotations.Nullable;

/** Rejects and outcomes as lines for a terminal. */
final class ReportLines {
    private ReportLines() {}

    static String of(Reject reject) {
        String position =
                " (" + reject.getTopic() + "-" + reject.getPartition() + ", offset " + reject.getOffset() + ")";
        return line("rejected", reject.getJob(), reject.getMachine(), position + ": " + reject.getReason());
    }

    static String of(EventOutcome outcome) {
        return line(outcome.getStatus(), outcome.getJob(), outcome.getMachine(), ": " + outcome.getReason());
    }

    private static String line(
            CharSequence status, @Nullable CharSequence job, @Nullable CharSequence machine, String rest) {
        return Terminal.safe(
                status + (job == null ? "" : " job " + job) + (machine == null ? "" : " on " + machine) + rest);
    }
}
