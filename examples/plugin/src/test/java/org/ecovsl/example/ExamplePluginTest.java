package org.ecovsl.example;

import java.util.Optional;
import org.ecovsl.api.ControlSetup;
import org.ecovsl.api.Controller;
import org.ecovsl.api.CostFunction;
import org.ecovsl.api.EmissionModel;
import org.ecovsl.api.Layout;
import org.ecovsl.api.Objective;
import org.ecovsl.api.Settings;
import org.ecovsl.api.Solver;
import org.ecovsl.api.TrafficModel;
import org.ecovsl.api.problem.ControlProblem;
import org.ecovsl.api.problem.CostTerm;
import org.ecovsl.contract.ControllerContract;
import org.ecovsl.contract.CostTermContract;
import org.ecovsl.contract.EmissionModelContract;
import org.ecovsl.contract.Fixtures;
import org.ecovsl.contract.SolverContract;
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
    class Cells extends TrafficModelContract {
        @Override
        protected TrafficModel model() {
            return new DropCells(Fixtures.CORRIDOR, Settings.DEFAULTS);
        }

        @Override
        protected Optional<TrafficModel> modelOnLoadedCorridor() {
            return Optional.of(new DropCells(Fixtures.LOADED_CORRIDOR, Settings.DEFAULTS));
        }
    }

    @Nested
    class Term extends CostTermContract {
        @Override
        protected CostTerm term() {
            return new SpeedDifferences(Settings.DEFAULTS);
        }
    }

    @Nested
    class Nox extends CostTermContract {
        @Override
        protected CostTerm term() {
            CostFunction cost = new CostFunction(Objective.paper(0.5), new Parabola(Settings.DEFAULTS), Fixtures.ROAD);
            return new NoxCap(cost, Settings.DEFAULTS.with(NoxCap.LIMIT, 100));
        }
    }

    @Nested
    class Compass extends SolverContract {
        @Override
        protected Solver solver(TrafficModel model, CostFunction cost, ControlSetup setup) {
            return new CompassSolver(ControlProblem.of(model.layout(), cost, setup), model);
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
