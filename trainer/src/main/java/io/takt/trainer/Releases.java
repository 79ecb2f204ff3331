package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.examples.Example;
import io.takt.schemas.models.ModelCatalog;
import io.takt.schemas.models.ModelReader;
import io.takt.schemas.models.ModelWriter;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.time.Clock;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The model versions of a cluster, and the rule for which one may serve. */
public final class Releases implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Releases.class);

    private final ModelWriter writer;
    private final ModelReader reader;

    public Releases(Cluster cluster, Clock clock) {
        writer = new ModelWriter(cluster, clock);
        cluster.ensureTopics(Topic.MODELS);
        reader = new ModelReader(cluster);
    }

    /** The topic as it is now. */
    public ModelCatalog catalog() {
        return reader.catchUp();
    }

    /** Returns its version number. It does not serve until it is promoted. */
    public int publish(Model model) {
        return writer.publish(
                model.toBytes(),
                new ModelWriter.Description(model.format(), model.preset().name(), model.data(), model.scores()));
    }

    /** Promotes a version if it beats the serving one. */
    public Verdict challenge(int version, List<Example> heldOut, Device device) {
        return challenge(version, heldOut, List.of(), device);
    }

    Verdict challenge(int version, List<Example> heldOut, List<ShopHistory> histories, Device device) {
        int rival = catalog().serving();
        Verdict verdict = new Gate(load(version), servingModel(), device).judge(heldOut, histories);
        if (verdict.wins()) {
            writer.promote(version, rival);
        }
        return verdict;
    }

    /** Promotes a version whatever its quality, if it is sound. */
    public void force(int version) {
        int rival = catalog().serving();
        load(version);
        writer.promote(version, rival);
    }

    /** Returns the version that serves afterwards. */
    public int rollBack() {
        return writer.rollBack();
    }

    /** What a new worker would serve: the promoted version, or the last sound one before it. */
    Model serving() {
        catalog();
        return servingModel();
    }

    private Model servingModel() {
        for (int version : reader.catalog().lineage()) {
            try {
                return load(version);
            } catch (InvalidInputException e) {
                LOG.warn("Passed over model version {}: {}", version, e.getMessage());
            }
        }
        return Model.bundled();
    }

    private Model load(int version) {
        return version == ModelCatalog.BUNDLED
                ? Model.bundled()
                : Model.fromBytes(reader.fetch(version)).withVersion(String.valueOf(version));
    }

    @Override
    public void close() {
        reader.close();
    }
}
