package io.takt.schemas.events;

import com.fasterxml.jackson.core.JsonGenerator;
import io.takt.core.calendar.Pause;
import io.takt.schemas.avro.SolverStage;
import io.takt.schemas.internal.EntryJson;
import io.takt.schemas.internal.Json;
import io.takt.schemas.internal.JsonFields;
import java.io.IOException;
import java.util.List;

/** Plans as plain JSON, with the fields of the Avro schema and ISO-8601 times. */
public final class PlanJson {
    private PlanJson() {}

    public static byte[] write(Plan plan) {
        return Json.write(plan, PlanJson::writePlan);
    }

    public static Plan read(byte[] json) {
        JsonFields in = Json.parse(json);
        Quality quality = Quality.read(
                in.requiredText("method"),
                in.text("modelVersion"),
                in.number("lowerBound"),
                in.requiredNumber("elapsedMs"),
                in.objects(
                        "stages",
                        stage -> new SolverStage(
                                stage.requiredText("name"),
                                stage.requiredNumber("cost"),
                                stage.requiredNumber("elapsedMs"))));
        return new Plan(
                in.requiredText("machine"),
                in.required("revision", in.whole("revision")),
                in.flag("final"),
                in.requiredTime("plannedAt"),
                in.requiredNumber("cost"),
                quality,
                in.flag("down"),
                in.objects("jobs", EntryJson::read),
                readPauses(in),
                in.objects(
                        "machines",
                        each -> new Plan.Machine(
                                each.requiredText("name"), each.flag("down"), each.text("family"), readPauses(each))),
                in.objects("waiting", job -> new Plan.Waiting(job.requiredText("job"), job.requiredText("reason"))));
    }

    private static void writePlan(JsonGenerator out, Plan plan) throws IOException {
        Quality quality = plan.quality();
        out.writeStringField("machine", plan.machine());
        out.writeNumberField("revision", plan.revision());
        out.writeBooleanField("final", plan.isFinal());
        Json.time(out, "plannedAt", plan.plannedAt());
        Json.number(out, "cost", plan.cost());
        Json.number(out, "lowerBound", quality.boundOrNull());
        Json.number(out, "gap", plan.gap().isPresent() ? plan.gap().getAsDouble() : null);
        out.writeBooleanField("optimal", plan.optimal());
        if (plan.tradedCost().isPresent()) {
            Json.number(out, "tradedCost", plan.tradedCost().getAsDouble());
        }
        out.writeStringField("method", quality.method());
        out.writeStringField("modelVersion", quality.modelVersion());
        Json.number(out, "elapsedMs", quality.elapsedMs());
        Json.list(out, "stages", quality.avroStages(), (item, stage) -> {
            item.writeStringField("name", stage.getName().toString());
            Json.number(item, "cost", stage.getCost());
            Json.number(item, "elapsedMs", stage.getElapsedMs());
        });
        out.writeBooleanField("down", plan.down());
        Json.list(out, "jobs", plan.jobs(), EntryJson::write);
        writePauses(out, plan.pauses());
        if (plan.isShop()) {
            Json.list(out, "machines", plan.machines(), (item, machine) -> {
                item.writeStringField("name", machine.name());
                item.writeBooleanField("down", machine.down());
                Json.text(item, "family", machine.family());
                writePauses(item, machine.pauses());
            });
            Json.list(out, "waiting", plan.waiting(), (item, job) -> {
                item.writeStringField("job", job.job());
                item.writeStringField("reason", job.reason());
            });
        }
    }

    private static void writePauses(JsonGenerator out, List<Pause> pauses) throws IOException {
        Json.list(out, "pauses", pauses, (item, pause) -> {
            Json.time(item, "start", pause.start());
            Json.time(item, "end", pause.end());
        });
    }

    private static List<Pause> readPauses(JsonFields in) {
        return in.objects("pauses", pause -> new Pause(pause.requiredTime("start"), pause.requiredTime("end")));
    }
}
