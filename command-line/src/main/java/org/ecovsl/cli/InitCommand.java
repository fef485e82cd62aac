package org.ecovsl.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.ecovsl.api.InputException;
import org.ecovsl.experiments.Manual;
import org.ecovsl.results.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented scenario to start from. No file is ever replaced.")
final class InitCommand extends ScenarioCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The new file, inside --out if that is given (default: ${DEFAULT-VALUE}).")
    Path name = Path.of("scenario.yaml");

    @Override
    String execute() {
        Path file = out != null ? out.resolve(name) : name;
        String text = Manual.commented(experiment(Manual.starter(), () -> {}));
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(e.getFile() + ": exists already. Give another name: ecovsl init FILE.");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be written (" + e + ").");
        }
        return json
                ? Json.indented(Map.of("file", file.toString()))
                : "Wrote " + file + ". Edit it, then give it to `ecovsl run`.\n";
    }
}
