package org.ecovsl.lwr;

import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.ecovsl.api.Corridor;
import org.ecovsl.api.Road;

/** LWR on a corridor, with the paper's demand and supply. A limit v cuts the diagram off at {@code kj w v / (v + w)}. */
public final class LwrCells extends CellModel {
    private final double[] jamVpk;
    private final double[] waveKmh;

    /** Models the given corridor. */
    @Inject
    public LwrCells(Corridor corridor) {
        super(corridor);
        jamVpk = Stream.of(roads).mapToDouble(Road::jamDensityVpk).toArray();
        waveKmh = Stream.of(roads).mapToDouble(Road::waveSpeedKmh).toArray();
    }

    @Override
    protected Offers offers(double[] state, double[] limitKmh) {
        return new Offers() {
            private double capacityVph(int i) {
                return jamVpk[i] * waveKmh[i] * limitKmh[i] / (limitKmh[i] + waveKmh[i]);
            }

            private double freeVph(int i) {
                return state[density + i] * limitKmh[i];
            }

            private double roomVph(int i) {
                return waveKmh[i] * (jamVpk[i] - state[density + i]);
            }

            @Override
            public void fill(double[] sendingVph, double[] receivingVph) {
                for (int i = 0; i < sendingVph.length; i++) {
                    boolean free = freeVph(i) < roomVph(i);
                    sendingVph[i] = free ? freeVph(i) : capacityVph(i);
                    receivingVph[i] = free ? capacityVph(i) : Math.max(0, roomVph(i));
                }
            }

            @Override
            public double speedKmh(int cell) {
                return freeVph(cell) < roomVph(cell)
                        ? limitKmh[cell]
                        : Math.max(0, roomVph(cell)) / state[density + cell];
            }

            @Override
            public void pullBack(double[] bySending, double[] byReceiving, double[] costate, double[] byLimit) {
                for (int i = 0; i < bySending.length; i++) {
                    double share = waveKmh[i] / (limitKmh[i] + waveKmh[i]);
                    boolean free = freeVph(i) < roomVph(i);
                    costate[density + i] += free ? bySending[i] * limitKmh[i] : -byReceiving[i] * waveKmh[i];
                    byLimit[i] = jamVpk[i] * share * share * (free ? byReceiving[i] : bySending[i])
                            + (free ? bySending[i] * state[density + i] : 0);
                }
            }
        };
    }
}
