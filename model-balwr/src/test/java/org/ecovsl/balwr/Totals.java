package org.ecovsl.balwr;

import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.TrafficSink;

/** Adds up a model's reports. */
final class Totals implements TrafficSink {
    double queuedH;
    double vehicles;
    double drivenH;
    double drivenKm;

    Totals step(TrafficModel model, double[] state, double limitKmh, double demandVph, double stepH) {
        model.step(state, new double[] {limitKmh}, new double[] {demandVph}, stepH, this);
        return this;
    }

    @Override
    public void queued(int origin, double vehicleHours) {
        queuedH += vehicleHours;
    }

    @Override
    public void entered(int origin, double count) {
        vehicles += count;
    }

    @Override
    public void drove(int section, double vehicleHours, double speedKmh) {
        drivenH += vehicleHours;
        drivenKm += vehicleHours * speedKmh;
    }
}
