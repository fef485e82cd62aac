package org.ecovsl.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ecovsl.api.InputException;
import org.ecovsl.api.Spelling;

/**
 * Checks the names in {@code plant.vehicle}, since SUMO passes over those that it does not know. Its schemas cannot do
 * this: they are a package of their own, which is often not installed.
 */
final class VehicleAttributes {
    /** What a vType may have in SUMO 1.15 or 1.27, under any car-following or lane-change model. */
    static final List<String> KNOWN = List.of("""
            accel actionStepLength adaptFactor adaptTime apparentDecel applyDriverState apProb boardingDuration
            boardingFactor c1 carFollowModel cc1 cc2 cc3 cc4 cc5 cc6 cc7 cc8 cc9 ccAccel ccDecel ccoolness
            collisionAvoidanceGainGap collisionAvoidanceGainGapDot collisionAvoidanceGainSpace
            collisionAvoidanceGainSpeed collisionAvoidanceOverride collisionMinGapFactor color constSpacing
            containerCapacity curveResistance decel delta desAccelProfile desiredMaxSpeed emergencyDecel emissionClass
            epsilonacc estimation flatbedD flatbedH flatbedKa flatbedKp flatbedKv gapClosingControlGainGap
            gapClosingControlGainGapDot gapClosingControlGainSpace gapClosingControlGainSpeed gapControlGainGap
            gapControlGainGapDot gapControlGainSpace gapControlGainSpeed guiShape hasDriverState height imgFile
            impatience jerkmax jmAdvance jmAllwayStopWait jmCrossingGap jmDriveAfterRedTime jmDriveAfterYellowTime
            jmDriveRedSpeed jmExtraGap jmIgnoreFoeProb jmIgnoreFoeSpeed jmIgnoreJunctionFoeProb jmIgnoreKeepClearTime
            jmSigmaMinor jmStoplineGap jmStoplineGapMinor jmStopSignWait jmTimegapMinor k kp lambda laneChangeModel
            lanesCount latAlignment lcAccelLat lcAssertive lcContRight lcCooperative lcCooperativeRoundabout
            lcCooperativeSpeed lcExperimental1 lcImpatience lcKeepRight lcKeepRightAcceptanceTime lcLaneDiscipline
            lcLookaheadLeft lcMaxDistLatStanding lcMaxSpeedLatFactor lcMaxSpeedLatStanding lcOpposite
            lcOvertakeDeltaSpeedFactor lcOvertakeRight lcPushy lcPushyGap lcSigma lcSpeedGain lcSpeedGainLookahead
            lcSpeedGainRemainTime lcSpeedGainRight lcSpeedGainUrgency lcStrategic lcStrategicLookahead lcSublane
            lcTimeToImpatience lcTurnAlignmentDistance length loadingDuration maneuverAngleTimes mass massFactor
            maxAccelProfile maxPower maxSpeed maxSpeedLat maxTraction maxvehpreview Mbegin Mflatness minGap minGapLat
            omegaN osgFile parkingBadges personCapacity phi ploegH ploegKd ploegKp probability resCoef_constant
            resCoef_linear resCoef_quadratic resistanceTable roeckl_numerator roeckl_numerator_sharp roeckl_offset
            roeckl_offset_sharp roeckl_sharp_radius scale security sigma sigmaerror sigmagap sigmaleader sigmaStep
            speedControlGain speedControlGainCACC speedControlMinGap speedDev speedFactor speedFactorPremature
            speedTable startupDelay stepping taccmax tau tauCACCToACC tauEngine tauLast timeToTeleport
            timeToTeleportBidi tmp1 tmp2 tmp3 tmp4 tmp5 tPersDrive tPersEstimate tpreview tractionTable trainType
            treaction vClass vehdynamics width xi
            """.strip().split("\\s+"));

    private VehicleAttributes() {}

    /**
     * A name that is not known here may be of a later release, and so the installed SUMO is asked about it.
     *
     * @throws InputException with each name that neither knows
     */
    static void check(Map<String, String> attributes, Installation installation) {
        List<String> problems = new ArrayList<>();
        for (String name : attributes.keySet()) {
            if (!KNOWN.contains(name) && !installation.readsAttribute(name, attributes)) {
                problems.add(
                        "plant.vehicle." + name + ": is not an attribute of SUMO's vType."
                                + Spelling.nearest(name, KNOWN)
                                        .map(guess -> " Did you mean '" + guess + "'?")
                                        .orElse(
                                                " See \"Definition of Vehicles, Vehicle Types, and Routes\" in SUMO's manual."));
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
    }
}
