package org.ecovsl.example;

import org.ecovsl.api.Controller;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Settings;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.contract.ControllerContract;
import org.ecovsl.contract.EmissionModelContract;
import org.ecovsl.contract.Fixtures;
import org.ecovsl.contract.TrafficModelContract;
import org.junit.jupiter.api.Nested;

/** Each part inherits the tests of its kind. */
class ExamplePluginTest {
    @Nested
    class Traffic extends TrafficModelContract {
        @Override
        protected TrafficModel model() {
            return new DropQueue(Fixtures.ROAD, Settings.DEFAULTS);
        }
    }

    @Nested
    class Emissions extends EmissionModelContract {
        @Override
        protected EmissionModel model() {
            return new Parabola(Settings.DEFAULTS);
        }
    }

    @Nested
    class Control extends ControllerContract {
        @Override
        protected Controller controller() {
            return new Threshold(Fixtures.ROAD, Layout.SINGLE_SIGN, Fixtures.SETUP, Settings.DEFAULTS);
        }
    }
}
