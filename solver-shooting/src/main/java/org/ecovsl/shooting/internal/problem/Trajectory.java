package org.ecovsl.shooting.internal.problem;

import java.util.Arrays;
import org.ecovsl.api.SignModel;

/** A solution in the making: what holds in each control step. */
public final class Trajectory {
    /** The limit of each step. */
    public final double[] levelKmh;

    /** The queue at the start of each step, and at the horizon's end. */
    public final double[] queueVeh;

    /** The queue's costate in the middle of each step; NaN where none is known. */
    public final double[] costate;

    /** The lowest limit that the step's queue remembers, or {@link SignModel#NO_DROP}. */
    public final double[] lowestKmh;

    public Trajectory(int steps) {
        levelKmh = new double[steps];
        queueVeh = new double[steps + 1];
        costate = new double[steps];
        lowestKmh = new double[steps];
        Arrays.fill(costate, Double.NaN);
    }

    /** Takes over another trajectory from a step on. */
    public void copy(Trajectory source, int from) {
        int count = levelKmh.length - from;
        System.arraycopy(source.levelKmh, from, levelKmh, from, count);
        System.arraycopy(source.queueVeh, from, queueVeh, from, count + 1);
        System.arraycopy(source.costate, from, costate, from, count);
        System.arraycopy(source.lowestKmh, from, lowestKmh, from, count);
    }

    /** The first step after {@code from} that starts without a queue, or the number of steps. */
    public int exitAfter(int from) {
        int step = from + 1;
        while (step < levelKmh.length && queueVeh[step] > 0) {
            step++;
        }
        return step;
    }
}
