package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What each job of a {@link Batch} attends to: the jobs of its own instance, or averages of groups of them. */
final class Attention {
    private static final float NEVER = -1e9f;

    private final int instances;
    private final int longest;

    /** [instances, groups, longest]; null if no instance has more jobs than groups. */
    private final @Nullable NDArray pooling;

    // Null where all instances are equally long.
    private final @Nullable NDArray toPadded;
    private final @Nullable NDArray fromPadded;
    private final @Nullable NDArray mask;

    Attention(NDManager scope, Batch batch, int mostGroups) {
        instances = batch.encodings.size();
        longest = batch.encodings.stream().mapToInt(Encoding::size).max().orElseThrow();
        int groups = Math.min(mostGroups, longest);
        pooling = longest > groups ? Torch.tensor(scope, pooling(batch, groups), instances, groups, longest) : null;
        boolean isRagged = batch.rows() < instances * longest;
        long[] padded = new long[isRagged ? instances * longest : 0];
        long[] rows = new long[isRagged ? batch.rows() : 0];
        float[] masked = new float[instances * groups];
        for (int index = 0; isRagged && index < instances; index++) {
            int size = batch.encodings.get(index).size();
            for (int job = 0; job < size; job++) {
                padded[index * longest + job] = batch.firstRow(index) + (long) job;
                rows[batch.firstRow(index) + job] = (long) index * longest + job;
            }
            Arrays.fill(masked, index * groups + Math.min(size, groups), (index + 1) * groups, NEVER);
        }
        toPadded = isRagged ? scope.create(padded) : null;
        fromPadded = isRagged ? scope.create(rows) : null;
        mask = isRagged ? Torch.tensor(scope, masked, instances, 1, 1, groups) : null;
    }

    /** The rows to take keys and values from, equally many for each instance. */
    NDArray read(NDArray allJobs) {
        NDArray padded = pick(allJobs, toPadded);
        long width = allJobs.getShape().get(1);
        return pooling == null
                ? padded
                : pooling.matMul(padded.reshape(instances, longest, width)).reshape(-1, width);
    }

    /** Equation 4, for scaled keys. The queries are of all jobs or, for one instance, of any of them. */
    NDArray gather(NDArray queries, NDArray keys, NDArray values, int heads) {
        NDArray scores = byHead(pick(queries, toPadded), heads)
                .matMul(byHead(keys, heads).swapAxes(2, 3));
        NDArray shares = (mask == null ? scores : scores.add(mask)).softmax(3);
        NDArray gathered = shares.matMul(byHead(values, heads)).swapAxes(1, 2);
        return pick(gathered.reshape(-1, queries.getShape().get(1)), fromPadded);
    }

    private NDArray byHead(NDArray rows, int heads) {
        return rows.reshape(instances, -1, heads, rows.getShape().get(1) / heads)
                .swapAxes(1, 2);
    }

    private static NDArray pick(NDArray rows, @Nullable NDArray indexes) {
        if (indexes == null) {
            return rows;
        }
        NDArray picked = Embedding.embedding(indexes, rows, SparseFormat.DENSE).head();
        picked.attach(rows.getManager());
        return picked;
    }

    /** Averages equal groups of jobs which are likely to run near each other. */
    private float[] pooling(Batch batch, int mostGroups) {
        float[] shares = new float[instances * mostGroups * longest];
        for (int index = 0; index < instances; index++) {
            int[] order = batch.encodings.get(index).likelyOrder();
            int groups = Math.min(mostGroups, order.length);
            for (int group = 0; group < groups; group++) {
                int from = (int) ((long) group * order.length / groups);
                int to = (int) ((group + 1L) * order.length / groups);
                for (int rank = from; rank < to; rank++) {
                    shares[(index * mostGroups + group) * longest + order[rank]] = 1f / (to - from);
                }
            }
        }
        return shares;
    }
}
