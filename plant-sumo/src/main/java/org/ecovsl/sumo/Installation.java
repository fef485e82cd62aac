package org.ecovsl.sumo;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ecovsl.api.PlantException;

/**
 * The installed SUMO, and what it tells of itself outside a run.
 *
 * @param timeoutS how long it may take to answer
 */
record Installation(Programs programs, double timeoutS) {
    /** Release 1.15 prints "Eclipse SUMO sumo Version 1.15.0", and 1.27 "Eclipse SUMO sumo 1.27.1". */
    private static final Pattern VERSION = Pattern.compile("SUMO \\S+ (?:Version )?(v?\\d\\S*)");

    private static final String EMPTY_NET = "<net version=\"1.9\"/>";

    /** A temporary folder to start the programs in. The caller closes it. */
    SumoProcess newProcess() {
        try {
            return new SumoProcess(programs, timeoutS);
        } catch (IOException e) {
            throw new PlantException("SUMO needs a temporary folder, which cannot be made: " + e.getMessage(), e);
        }
    }

    /** In the form in which TraCI gives it: {@code SUMO 1.15.0}. */
    String version() {
        try (SumoProcess process = newProcess()) {
            try {
                Matcher found = VERSION.matcher(process.ask(List.of("--version")));
                if (found.find()) {
                    return "SUMO " + found.group(1);
                }
            } catch (IOException e) {
                throw process.failure(e, 0);
            }
        }
        throw new PlantException(programs.sumo() + " --version names no version of SUMO.", null);
    }

    /**
     * Whether SUMO reads an attribute of a vehicle type. It refuses an empty value, by name, in those that it reads.
     *
     * @param type all of the type's attributes, since its models decide which ones are read
     * @return false too if SUMO fails for another reason
     */
    boolean readsAttribute(String name, Map<String, String> type) {
        Map<String, String> emptied = new LinkedHashMap<>(type);
        emptied.put(name, "");
        try (SumoProcess process = newProcess()) {
            try {
                Files.writeString(process.file(Network.NET), EMPTY_NET);
                Files.writeString(
                        process.file(Vehicles.TYPES), Vehicles.types(emptied).toString());
                process.ask(List.of(
                        "-n",
                        Network.NET,
                        "-a",
                        Vehicles.TYPES,
                        "--end",
                        "0",
                        "--xml-validation",
                        "never",
                        "--xml-validation.net",
                        "never"));
                return false;
            } catch (IOException refused) {
                return process.log().contains("'" + name + "'");
            }
        } catch (IOException noLog) {
            return false;
        }
    }
}
