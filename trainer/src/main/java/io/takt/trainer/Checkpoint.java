package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.umsnn.Model;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * All that a training run needs to go on as if it had never stopped.
 *
 * @param run identifies the examples, the plan and the first weights
 * @param epoch from 1
 * @param batches those of the epoch that are done
 * @param staleEpochs those since the best model
 */
@SuppressWarnings("ArrayRecordComponent") // Millions of floats, which are neither compared nor changed.
record Checkpoint(
        long run, int epoch, int batches, int staleEpochs, long steps, Model current, Model best, float[] moments) {
    private static final int MARK = 0x54414b43;
    private static final int FORMAT = 1;

    void write(Path file) {
        WholeFile.write(file, bytes -> {
            CheckedOutputStream checked = new CheckedOutputStream(new BufferedOutputStream(bytes), new CRC32C());
            DataOutputStream out = new DataOutputStream(checked);
            out.writeInt(MARK);
            out.writeInt(FORMAT);
            out.writeLong(run);
            out.writeInt(epoch);
            out.writeInt(batches);
            out.writeInt(staleEpochs);
            out.writeLong(steps);
            writeModel(out, current);
            writeModel(out, best);
            out.writeInt(moments.length);
            for (float moment : moments) {
                out.writeFloat(moment);
            }
            out.writeLong(checked.getChecksum().getValue());
            out.flush();
        });
    }

    static Checkpoint read(Path file) {
        try (CheckedInputStream checked =
                new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32C())) {
            DataInputStream in = new DataInputStream(checked);
            if (in.readInt() != MARK || in.readInt() != FORMAT) {
                throw new IOException("unknown format");
            }
            long size = Files.size(file);
            Checkpoint checkpoint = new Checkpoint(
                    in.readLong(),
                    in.readInt(),
                    in.readInt(),
                    in.readInt(),
                    in.readLong(),
                    Model.fromBytes(in.readNBytes(readLength(in, size))),
                    Model.fromBytes(in.readNBytes(readLength(in, size))),
                    new float[readLength(in, size / Float.BYTES)]);
            for (int i = 0; i < checkpoint.moments.length; i++) {
                checkpoint.moments[i] = in.readFloat();
            }
            if (checked.getChecksum().getValue() != in.readLong()) {
                throw new IOException("wrong checksum");
            }
            return checkpoint;
        } catch (IOException | InvalidInputException e) {
            throw new InvalidInputException(file + " is not a sound checkpoint; delete it to train afresh", e);
        }
    }

    private static void writeModel(DataOutputStream out, Model model) throws IOException {
        byte[] bytes = model.toBytes();
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static int readLength(DataInputStream in, long most) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > most) {
            throw new IOException("impossible length");
        }
        return length;
    }
}
