package org.ecovsl.cli;

import org.ecovsl.experiments.Manual;
import picocli.CommandLine.Command;

@Command(name = "list", description = "Show the installed models, solvers and other parts, and every scenario key.")
final class ListCommand extends Subcommand {
    @Override
    String execute() {
        return json ? Manual.toJson(catalogue()) : Manual.toText(catalogue());
    }
}
