package fovlight.internal.cli.study;

import picocli.CommandLine.Command;

/** {@code fovlight study}. */
@Command(
    name = "study",
    description = "Run a perception study, or analyze its results.",
    subcommands = {StudyRunCommand.class, StudyAnalyzeCommand.class})
public final class StudyCommand {}
