package org.ecovsl.api;

import java.util.OptionalDouble;

/** Planning for a point queue at one sign. */
record SignPlanning(SignModel model) implements Planning {
    /** The margin is capacity to spare while the limit rises, which is when a queue would lock in the drop. */
    @Override
    public void start(Measurement measurement, double extraShare, Horizon horizon) {
        model.restore(measurement, horizon.state());
        if (measurement.queueVeh(0) < 1 && measurement.speedKmh(0) > 0) {
            horizon.setSpeedRatio(measurement.speedKmh(0) / (model.drivenShare() * horizon.control()[0]));
        }
        double[] demandVph = horizon.demandVph(0);
        double[] burstVph = horizon.burstVph(0);
        for (int step = 0; step < burstVph.length && extraShare > 0; step++) {
            burstVph[step] = Math.max(burstVph[step], demandVph[step]) * (1 + extraShare);
        }
    }

    @Override
    public boolean needsOutlook() {
        return false;
    }

    @Override
    public boolean needsArrivalMargin() {
        return model.hasCapacityDrop();
    }

    @Override
    public double maxRiseKmhPerH(double limitKmh) {
        return model.maxRiseKmhPerH(limitKmh);
    }

    /** No limit passes less than the lowest one, so this is the time in which that clears its own queue. */
    @Override
    public OptionalDouble longestDrainH(DemandProfile mainline, ControlSetup setup) {
        double capacityVph = model.capacityVph(setup.minLimitKmh(), SignModel.NO_DROP);
        double queueVeh = 0;
        for (int step = 0; step * setup.stepH() < mainline.endH(); step++) {
            double meanVph = mainline.meanVph(step * setup.stepH(), (step + 1) * setup.stepH());
            queueVeh = Math.max(0, queueVeh + setup.stepH() * (meanVph - capacityVph));
        }
        return OptionalDouble.of(queueVeh / capacityVph);
    }
}
