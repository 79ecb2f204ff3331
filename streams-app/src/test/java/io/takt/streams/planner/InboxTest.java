package io.takt.streams.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.avro.PlannerInput;
import io.takt.streams.planner.rules.internal.InternalCodec;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class InboxTest {
    /** Fails if the schema changes and the direct reader does not. */
    @Test
    void theDirectReaderAgreesWithAvroOnAnyRecord() {
        InternalCodec<PlannerInput> general = new InternalCodec<>(PlannerInput.class);
        InternalCodec<PlannerInput> direct = Inbox.codec();
        for (Object random : new RandomData(PlannerInput.getClassSchema(), 300, 9L)) {
            PlannerInput input = (PlannerInput) SpecificData.get().deepCopy(PlannerInput.getClassSchema(), random);

            assertThat(general.encode(direct.decode(general.encode(input)))).isEqualTo(general.encode(input));
        }
    }
}
