package dev.winnow.internal.procedure.selection;

import dev.winnow.internal.procedure.common.Common;
import dev.winnow.internal.procedure.common.DetailedProcedure;
import dev.winnow.internal.procedure.common.FirstStage;
import dev.winnow.procedure.Setting;
import dev.winnow.study.Options;

/** The options that fixed-precision procedures share. */
abstract class Selection implements DetailedProcedure {
  final double delta;
  final double alpha;
  final FirstStage firstStage;
  private final int systems;

  Selection(Options options, Setting setting, FirstStage firstStage) {
    this.delta = options.get(Common.DELTA);
    this.alpha = options.get(Common.ALPHA);
    this.firstStage = firstStage;
    this.systems = setting.systems();
  }

  Selection(Options options, Setting setting) {
    this(options, setting, FirstStage.of(options));
  }

  @Override
  public final long minimumReplications() {
    return (long) firstStage.n0() * systems;
  }
}
