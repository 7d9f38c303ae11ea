package dev.winnow.internal.study;

import dev.winnow.internal.model.ModelKeys;
import dev.winnow.internal.model.Problem;
import dev.winnow.internal.model.StudyFolder;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.model.exec.ExecProblem;
import dev.winnow.internal.model.jvm.JavaProblem;
import dev.winnow.internal.model.process.ProcessProblem;
import dev.winnow.internal.model.systems.BaselineDesign;
import dev.winnow.internal.model.systems.SystemsSection;
import dev.winnow.internal.problem.ProblemType;
import dev.winnow.internal.problem.Problems;
import dev.winnow.internal.procedure.Procedures;
import dev.winnow.internal.text.Words;
import dev.winnow.study.Options;
import dev.winnow.study.Output;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The problem that a study's {@code model} and {@code systems} describe.
 *
 * @param resolved the {@code model} section with its defaults filled in
 */
record ModelSection(Problem problem, Map<String, Object> resolved) {
  static ModelSection of(Study study, Options top) {
    Options model = ModelKeys.model(top.get(StudyKeys.MODEL));
    return model.has(ModelKeys.BUILTIN) ? builtin(model, top) : usersOwn(study, model, top);
  }

  private static ModelSection usersOwn(Study study, Options model, Options top) {
    // A study that runs here must not turn out to lack files on a cluster.
    ModelFiles files = ModelFiles.of(study);
    StudyFolder folder = StudyFolder.of(study);
    Systems systems =
        SystemsSection.read(
            top.get(StudyKeys.SYSTEMS),
            folder,
            top.find(StudyKeys.BASELINE).map(BaselineDesign::new).orElse(null),
            StudyKeys.format(top) == 1);
    if (model.has(ModelKeys.EXEC)) {
      List<Output> outputs = OutputsSection.of(top, List.of(), Optional.empty()).outputs();
      return new ModelSection(
          new ExecProblem(model, folder, files.besideProgram(), systems, outputs), model.toMap());
    }
    return new ModelSection(
        model.has(ModelKeys.COMMAND)
            ? new ProcessProblem(model, folder, systems)
            : new JavaProblem(study, model, systems),
        model.toMap());
  }

  private static ModelSection builtin(Options model, Options top) {
    ProblemType type = type(model.get(ModelKeys.BUILTIN));
    if (top.has(StudyKeys.SYSTEMS)) {
      throw new StudyException(
          "systems", "a built-in problem has its own systems. Remove the key \"systems\".");
    }
    Map<String, Object> given = model.get(ModelKeys.PARAMETERS);
    Problem problem = type.create(given, Procedures.isAuto(top.get(StudyKeys.PROCEDURE)));
    return new ModelSection(problem, Map.of("builtin", type.name(), "parameters", given));
  }

  private static ProblemType type(String name) {
    List<String> names = Problems.all().stream().map(ProblemType::name).toList();
    return Problems.all().stream()
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new StudyException(
                    "model.builtin",
                    "unknown problem " + Words.quote(name) + ". " + Words.suggest(name, names)));
  }
}
