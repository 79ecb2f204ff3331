package io.takt.core;

/** Checks of numeric fields, with one wording for all of them. */
final class Require {
    private Require() {}

    static void finite(String field, double value) {
        check(Double.isFinite(value), field, value, "a finite number");
    }

    static void notNegative(String field, double value) {
        check(Double.isFinite(value) && value >= 0, field, value, "a finite number, zero or more");
    }

    static void positive(String field, double value) {
        check(Double.isFinite(value) && value > 0, field, value, "a finite number above zero");
    }

    private static void check(boolean holds, String field, double value, String expected) {
        if (!holds) {
            throw new InvalidInputException(field + " is " + value + "; it must be " + expected);
        }
    }
}
