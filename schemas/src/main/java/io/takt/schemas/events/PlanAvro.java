package io.takt.schemas.events;

import io.takt.core.calendar.Pause;
import io.takt.schemas.avro.MachineSchedule;
import io.takt.schemas.avro.ScheduledJob;
import io.takt.schemas.avro.ScheduledPause;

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
        record.setOptimal(plan.optimal());
        record.setDown(plan.down());
        record.setJobs(plan.jobs().stream().map(PlanAvro::write).toList());
        record.setPauses(plan.pauses().stream()
                .map(pause -> new ScheduledPause(pause.start(), pause.end()))
                .toList());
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
                record.getPauses().stream()
                        .map(pause -> new Pause(pause.getStart(), pause.getEnd()))
                        .toList());
    }

    private static ScheduledJob write(Plan.Entry entry) {
        return new ScheduledJob(
                entry.job(),
                entry.start(),
                entry.end(),
                entry.due(),
                entry.cost(),
                entry.latenessMs(),
                entry.pinned(),
                entry.frozen());
    }

    private static Plan.Entry read(ScheduledJob job) {
        return new Plan.Entry(
                job.getJob().toString(),
                job.getStart(),
                job.getEnd(),
                job.getDue(),
                job.getCost(),
                job.getPinned(),
                job.getFrozen());
    }
}
