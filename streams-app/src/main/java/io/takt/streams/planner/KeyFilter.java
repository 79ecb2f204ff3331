package io.takt.streams.planner;

import java.util.ArrayList;
import java.util.List;

/**
 * A Bloom filter that grows by adding layers. It never denies a key that was added, and wrongly admits about one other
 * in fifty until it has three million. Past that it takes no more memory, and admits ever more.
 */
final class KeyFilter {
    private static final int FIRST_WORDS = 1 << 9;
    private static final int MOST_WORDS = 1 << 19;
    private static final int GROWTH = 4;
    private static final int KEYS_PER_WORD = 4;

    private final List<long[]> layers = new ArrayList<>();
    private long[] newest = new long[FIRST_WORDS];
    private long keysInNewest;

    KeyFilter() {
        layers.add(newest);
    }

    void add(String key) {
        if (++keysInNewest > (long) KEYS_PER_WORD * newest.length && newest.length < MOST_WORDS) {
            newest = new long[GROWTH * newest.length];
            layers.add(newest);
            keysInNewest = 1;
        }
        long hash = hash(key);
        newest[word(hash, newest)] |= bits(hash);
    }

    boolean mayHold(String key) {
        long hash = hash(key);
        long bits = bits(hash);
        for (long[] layer : layers) {
            if ((layer[word(hash, layer)] & bits) == bits) {
                return true;
            }
        }
        return false;
    }

    private static int word(long hash, long[] layer) {
        return (int) (hash >>> Integer.SIZE) & (layer.length - 1);
    }

    /** All five of a key's bits are in one word, so a layer costs one read of memory. */
    private static long bits(long hash) {
        return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18) | 1L << (hash >>> 24);
    }

    /** A string's own hash is too short, and the same for many ids that count up. */
    private static long hash(String key) {
        long hash = 0;
        for (int index = 0; index < key.length(); index++) {
            hash = (hash + key.charAt(index)) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        hash *= 0xBF58476D1CE4E5B9L;
        return hash ^ (hash >>> Integer.SIZE);
    }
}
