package io.takt.umsnn;

/** A base-2 logarithm that is linear between powers of two. It costs one instruction, and a feature needs no more. */
final class Octaves {
    private static final int ONE = Float.floatToRawIntBits(1);
    private static final float OCTAVE = 1 << 23;

    private Octaves() {}

    /** For zero or more; zero gives -127. */
    static float log(float value) {
        return (Float.floatToRawIntBits(value) - ONE) * (1 / OCTAVE);
    }

    static float exp(float octaves) {
        return Float.intBitsToFloat(ONE + (int) (octaves * OCTAVE));
    }

    /** Keeps the sign and small values, and squeezes large ones. */
    static float squeeze(float value) {
        return Math.copySign(log(1 + Math.abs(value)), value);
    }

    /** NaN gives the lower end. */
    static float clip(float value, float low, float high) {
        return value > low ? (value < high ? value : high) : low;
    }
}
