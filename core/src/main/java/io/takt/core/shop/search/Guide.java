package io.takt.core.shop.search;

/** A relaxation of a shop without routings, which is tuned round by round and leads one thread to good schedules. */
interface Guide {
    /** Returns the schedule that this round led to. */
    Draft round();
}
