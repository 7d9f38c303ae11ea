package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.library.internal.report.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code winnow report}. It prints the file's path, for a script or a browser to open. */
@Command(name = "report", description = "Write a folder's report.html again.")
public final class ReportCommand implements Runnable {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The folder of a run, a screening or a plan.")
  Path directory;

  public ReportCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.out().println(Report.rewrite(directory, console::tell));
    console.out().flush();
  }
}
