package io.takt.umsnn;

import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A network's sizes and weights, and where they came from. Immutable, and only data: reading one runs no code. */
public final class Model {
    /** The newest version of the file format. */
    public static final int FORMAT = ModelFile.FORMAT;

    /** The version of the model that ships with Takt. */
    public static final String BUNDLED = "bundled";

    private static final String UNPUBLISHED = "unpublished";
    private static final long MAX_FILE_BYTES = 1L << 30;

    private final Preset preset;
    private final float[] weights;
    /** Empty for none of its own, as in format 1. */
    private final double[] foresight;

    private final String data;
    private final Map<String, Double> scores;
    private final String version;

    private Model(
            Preset preset,
            float[] weights,
            double[] foresight,
            String data,
            Map<String, Double> scores,
            String version) {
        this.preset = preset;
        this.weights = weights;
        this.foresight = foresight;
        this.data = data;
        this.scores = Collections.unmodifiableMap(new TreeMap<>(scores));
        this.version = version;
    }

    /** Takes the array over. */
    static Model of(Preset preset, float[] weights) {
        int needed = new Network(preset).size();
        if (weights.length != needed) {
            throw new InvalidInputException("the model has " + weights.length + " weights; its layers need " + needed);
        }
        for (float weight : weights) {
            if (!Float.isFinite(weight)) {
                throw new InvalidInputException("the model has a weight of " + weight + "; train it again");
            }
        }
        return new Model(preset, weights, new double[0], "", Map.of(), UNPUBLISHED);
    }

    public static Model untrained(Preset preset, long seed) {
        return of(preset, new Network(preset).randomWeights(seed));
    }

    public static Model bundled() {
        try (InputStream in = Objects.requireNonNull(Model.class.getResourceAsStream("bundled.model"))) {
            return fromBytes(in.readAllBytes()).withVersion(BUNDLED);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the bundled model", e);
        }
    }

    /** Refuses a file that is missing, damaged or of an unknown format, as invalid input. */
    public static Model read(Path file) {
        try {
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new InvalidInputException("this is too large to be a Takt model");
            }
            return fromBytes(Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + ": no such file", e);
        } catch (IOException | InvalidInputException e) {
            throw new InvalidInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Refuses bytes that are damaged or of an unknown format, as invalid input. */
    public static Model fromBytes(byte[] bytes) {
        return ModelFile.decode(bytes);
    }

    /** The model as a file holds it. The version is not part of that: publishing gives one. */
    public byte[] toBytes() {
        return ModelFile.encode(this);
    }

    public Model withVersion(String name) {
        return new Model(preset, weights, foresight, data, scores, name);
    }

    /** Records what the model was trained on, and how it scored. */
    public Model withRecord(String trainingData, Map<String, Double> validationScores) {
        return new Model(preset, weights, foresight, trainingData, validationScores, version);
    }

    /** With other weights for the head that expects the jobs still to come. With none, it is stored in format 1. */
    public Model withForesight(double... headWeights) {
        double[] checked = headWeights.length == 0 ? headWeights : new ForesightHead(headWeights).weights();
        return new Model(preset, weights, checked, data, scores, version);
    }

    /** The weights of the head that expects the jobs still to come: the bundled model's, if it has none of its own. */
    public double[] foresight() {
        return (foresight.length > 0 ? foresight : bundled().foresight).clone();
    }

    /** The format of {@link #toBytes}. */
    public int format() {
        return foresight.length > 0 ? FORMAT : ModelFile.FORMAT_WITHOUT_FORESIGHT;
    }

    public Preset preset() {
        return preset;
    }

    public String version() {
        return version;
    }

    /** What it was trained on, in words. */
    public String data() {
        return data;
    }

    /** Mean gaps of its advice on held-out examples, in percent, by their source. */
    public Map<String, Double> scores() {
        return scores;
    }

    /** Whether it orders a fixed list of jobs as the other does. Their foresight may differ. */
    public boolean hasWeightsOf(Model other) {
        return Arrays.equals(weights, other.weights);
    }

    /** Not a copy: callers only read it. */
    float[] weights() {
        return weights;
    }
}
