package io.takt.umsnn;

import io.takt.core.InvalidInputException;
import io.takt.umsnn.Preset.Convolution;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/** The stored form of a model: a mark, the format, layer sizes, its record, foresight, weights and a checksum; big-endian. */
final class ModelFile {
    static final int FORMAT = 2;
    static final int FORMAT_WITHOUT_FORESIGHT = 1;

    private static final byte[] MARK = "TAKTMODL".getBytes(StandardCharsets.US_ASCII);
    private static final int MAX_LAYERS = 64;
    private static final int MAX_WIDTH = 8192;
    private static final int MAX_SAMPLES = 1 << 17;
    private static final int MAX_SCORES = 1000;

    private ModelFile() {}

    static byte[] encode(Model model) {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(header)) {
            out.write(MARK);
            out.writeInt(model.format());
            writePreset(out, model.preset());
            out.writeUTF(model.data());
            out.writeInt(model.scores().size());
            for (Map.Entry<String, Double> score : model.scores().entrySet()) {
                out.writeUTF(score.getKey());
                out.writeDouble(score.getValue());
            }
            if (model.format() != FORMAT_WITHOUT_FORESIGHT) {
                double[] foresight = model.foresight();
                out.writeInt(foresight.length);
                for (double weight : foresight) {
                    out.writeDouble(weight);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer file = ByteBuffer.allocate(header.size() + model.weights().length * Float.BYTES + Integer.BYTES);
        file.put(header.toByteArray()).asFloatBuffer().put(model.weights());
        int end = file.capacity() - Integer.BYTES;
        return file.putInt(end, checksum(file.array(), end)).array();
    }

    static Model decode(byte[] bytes) {
        int end = bytes.length - Integer.BYTES;
        int start = MARK.length + Integer.BYTES;
        if (end < start || !Arrays.equals(bytes, 0, MARK.length, MARK, 0, MARK.length)) {
            throw new InvalidInputException("this is not a Takt model");
        }
        int format = ByteBuffer.wrap(bytes).getInt(MARK.length);
        if (format < FORMAT_WITHOUT_FORESIGHT || format > FORMAT) {
            throw new InvalidInputException(
                    "the model has format " + format + ", and this release reads up to " + FORMAT + "; upgrade Takt");
        }
        if (ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
            throw new InvalidInputException("the model is damaged or cut short: its checksum is wrong");
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, start, end - start))) {
            Preset preset = readPreset(in);
            String data = in.readUTF();
            Map<String, Double> scores = new HashMap<>();
            for (int left = readSize(in, 0, MAX_SCORES); left > 0; left--) {
                scores.put(in.readUTF(), in.readDouble());
            }
            double[] foresight = new double[format == FORMAT_WITHOUT_FORESIGHT ? 0 : readWidth(in)];
            for (int index = 0; index < foresight.length; index++) {
                foresight[index] = in.readDouble();
            }
            float[] weights = new float[in.available() / Float.BYTES];
            ByteBuffer.wrap(bytes, end - in.available(), in.available())
                    .asFloatBuffer()
                    .get(weights);
            return Model.of(preset, weights).withForesight(foresight).withRecord(data, scores);
        } catch (IOException e) {
            throw new InvalidInputException("the model's header is malformed", e);
        }
    }

    private static void writePreset(DataOutputStream out, Preset preset) throws IOException {
        Preset.Input input = preset.input();
        out.writeUTF(preset.name());
        out.writeInt(input.samples());
        out.writeBoolean(input.hinted());
        for (List<Convolution> layers : List.of(input.costLayers(), input.releaseLayers())) {
            out.writeInt(layers.size());
            for (Convolution layer : layers) {
                writeSizes(out, layer.kernel(), layer.filters(), layer.stride());
            }
        }
        writeSizes(out, input.curveWidth(), input.durationBins(), input.durationWidth());
        Preset.Transformer encoder = preset.transformer();
        writeSizes(out, encoder.layers(), encoder.heads(), encoder.feedForward(), encoder.attended());
        writeSizes(out, preset.output().hidden(), preset.output().windows());
    }

    private static void writeSizes(DataOutputStream out, int... sizes) throws IOException {
        for (int size : sizes) {
            out.writeInt(size);
        }
    }

    private static Preset readPreset(DataInputStream in) throws IOException {
        return new Preset(
                in.readUTF(),
                new Preset.Input(
                        readSize(in, 1, MAX_SAMPLES),
                        in.readBoolean(),
                        readLayers(in),
                        readLayers(in),
                        readWidth(in),
                        readWidth(in),
                        readWidth(in)),
                new Preset.Transformer(readSize(in, 1, MAX_LAYERS), readWidth(in), readWidth(in), readWidth(in)),
                new Preset.Output(readWidth(in), readWidth(in)));
    }

    private static List<Convolution> readLayers(DataInputStream in) throws IOException {
        List<Convolution> layers = new ArrayList<>();
        for (int left = readSize(in, 1, MAX_LAYERS); left > 0; left--) {
            layers.add(new Convolution(readWidth(in), readWidth(in), readWidth(in)));
        }
        return List.copyOf(layers);
    }

    private static int readWidth(DataInputStream in) throws IOException {
        return readSize(in, 1, MAX_WIDTH);
    }

    private static int readSize(DataInputStream in, int least, int most) throws IOException {
        int size = in.readInt();
        if (size < least || size > most) {
            throw new InvalidInputException(
                    "the model names a size of " + size + " where " + least + " to " + most + " is allowed");
        }
        return size;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
