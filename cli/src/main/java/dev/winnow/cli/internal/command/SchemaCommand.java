package dev.winnow.cli.internal.command;

import dev.winnow.cli.internal.console.Console;
import dev.winnow.cli.internal.schema.StudySchema;
import picocli.CommandLine.Command;

/** {@code winnow schema}. */
@Command(name = "schema", description = "Print the JSON Schema of study files, for editors.")
public final class SchemaCommand implements Runnable {
  private final Console console;

  public SchemaCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    console.out().println(StudySchema.toJson());
  }
}
