package io.takt.core.shop.search;

/** A schedule that one thread changes by random moves. */
interface Moves {
    double REJECTED = Double.NaN;

    void load(Draft start);

    /** Draws a move, and makes it if it adds no more than this to the cost. Returns what it added, or {@link #REJECTED}. */
    double tryOne(Dice dice, double allowed);

    double cost();

    Draft draft();

    /** The steps of hot loops since the last call. */
    long takeSteps();

    static Moves of(ShopTables tables) {
        return tables.hasRoutings ? new RoutingMoves(tables) : new SequenceMoves(tables);
    }
}
