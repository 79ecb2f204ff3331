package io.takt.core.search;

/**
 * Says in constant time how little a job can pay for machine time anywhere in a range of blocks. The curve is split
 * into its chord over each block and a ripple around that chord, and both are kept in sparse tables.
 */
final class RentFloor {
    private final int block;
    private final int blocks;
    private final double[][] leastSlope;
    private final double[][] leastRipple;
    private final double[][] leastNegatedRipple;

    RentFloor(PriceCurve curve) {
        block = curve.grid.block();
        // One block more stands for all the free time past the grid's end.
        blocks = curve.grid.blocks() + 1;
        double[] slope = new double[blocks];
        double[] ripple = new double[blocks];
        double[] negatedRipple = new double[blocks];
        for (int index = 0; index < blocks - 1; index++) {
            int first = index * block;
            slope[index] = (curve.untilCell(first + block) - curve.paid[first]) / block;
            for (int cell = first + 1; cell < Math.min(first + block, curve.paid.length); cell++) {
                double offChord = curve.paid[cell] - curve.paid[first] - slope[index] * (cell - first);
                ripple[index] = Math.min(ripple[index], offChord);
                negatedRipple[index] = Math.min(negatedRipple[index], -offChord);
            }
        }
        leastSlope = sparseTable(slope);
        leastRipple = sparseTable(ripple);
        leastNegatedRipple = sparseTable(negatedRipple);
    }

    /** At most the price of {@code length} cells that start in a block from {@code first} to {@code last}. */
    double of(int first, int last, double length) {
        int span = (int) Math.min(blocks, length / block);
        int lastEnd = Math.min(blocks - 1, last + span + 1);
        return length * least(leastSlope, first, lastEnd)
                + least(leastRipple, Math.min(lastEnd, first + span), lastEnd)
                + least(leastNegatedRipple, first, last);
    }

    /** How far the curve strays from its chord over the block, both ways together. */
    double ripple(int index) {
        return -(leastRipple[0][index] + leastNegatedRipple[0][index]);
    }

    private static double least(double[][] table, int first, int last) {
        int level = 31 - Integer.numberOfLeadingZeros(last - first + 1);
        double left = table[level][first];
        double right = table[level][last + 1 - (1 << level)];
        return left < right ? left : right;
    }

    private static double[][] sparseTable(double[] values) {
        double[][] table = new double[32 - Integer.numberOfLeadingZeros(values.length)][];
        table[0] = values;
        for (int level = 1; level < table.length; level++) {
            double[] below = table[level - 1];
            int half = 1 << (level - 1);
            table[level] = new double[below.length - half];
            for (int index = 0; index < table[level].length; index++) {
                table[level][index] = Math.min(below[index], below[index + half]);
            }
        }
        return table;
    }
}
