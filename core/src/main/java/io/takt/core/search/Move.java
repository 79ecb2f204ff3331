package io.takt.core.search;

/** A change to the run of jobs from position {@code first} to position {@code last}. */
enum Move {
    /** The two ends trade places. */
    SWAP,
    /** The first job goes behind the last. */
    POSTPONE,
    /** The last job goes before the first. */
    ADVANCE;

    /** The position whose job comes to stand at {@code position}. */
    int source(int first, int last, int position) {
        if (this == POSTPONE) {
            return position == last ? first : position + 1;
        }
        if (position == first) {
            return last;
        }
        if (this == ADVANCE) {
            return position - 1;
        }
        return position == last ? first : position;
    }
}
