package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NONE;

/**
 * What holds each job up, and what a delay of it would cost. Each job that starts right when another ends hangs on that
 * one, so the jobs form trees, and a delay reaches at least everything that hangs below.
 */
final class CriticalPaths {
    /** Below this, a pressure is a rounding error. */
    static final double NO_PRESSURE = 1e-10;

    /** The job whose end decides this one's start, or {@link ShopTables#NONE}. */
    final int[] cause;

    /** The slope of the job's own cost. */
    final double[] slope;

    /** The sum of the slopes of the job and of all that hangs on it. */
    final double[] pressure;

    /** Of the jobs that had any when the pressures were last worked out afresh. */
    double meanPressure = 1;

    CriticalPaths(int jobs) {
        cause = new int[jobs];
        slope = new double[jobs];
        pressure = new double[jobs];
    }

    /** Works the pressures out afresh, for jobs in an order that has each after its cause. */
    void sum(int[] order) {
        System.arraycopy(slope, 0, pressure, 0, slope.length);
        double total = 0;
        int pressed = 0;
        for (int place = order.length - 1; place >= 0; place--) {
            int job = order[place];
            if (cause[job] != NONE) {
                pressure[cause[job]] += pressure[job];
            }
            total += pressure[job];
            pressed += pressure[job] > NO_PRESSURE ? 1 : 0;
        }
        meanPressure = pressed == 0 ? 1 : total / pressed;
    }

    /** Jobs must be updated in their new order, which keeps the trees free of circles. Returns the steps taken. */
    int update(int job, int newCause, double newSlope) {
        int steps = 0;
        if (newCause != cause[job]) {
            steps += add(cause[job], -pressure[job]) + add(newCause, pressure[job]);
            cause[job] = newCause;
        }
        steps += add(job, newSlope - slope[job]);
        slope[job] = newSlope;
        return steps;
    }

    private int add(int from, double amount) {
        int steps = 0;
        for (int job = from; amount != 0 && job != NONE; job = cause[job]) {
            pressure[job] += amount;
            steps++;
        }
        return steps;
    }
}
