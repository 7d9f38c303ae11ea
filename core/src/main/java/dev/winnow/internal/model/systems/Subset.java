package dev.winnow.internal.model.systems;

import dev.winnow.internal.model.Systems;
import dev.winnow.internal.text.Words;
import dev.winnow.study.StudyException;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The designs that meet some conditions, numbered anew in their order: four bytes for each. */
final class Subset implements Designs {
  private final Designs all;
  private final int[] members;

  Subset(Designs all, List<String> texts) {
    this.all = all;
    List<Condition> conditions = texts.stream().map(text -> new Condition(text, all)).toList();
    BitSet kept = new BitSet(all.count());
    int count = 0;
    int mostMet = 0;
    for (int design = 0; design < all.count(); design++) {
      int met = 0;
      while (met < conditions.size() && conditions.get(met).holds(design)) {
        met++;
      }
      mostMet = Math.max(mostMet, met);
      if (met == conditions.size()) {
        kept.set(design);
        if (++count > Systems.MOST) {
          throw new StudyException(
              Condition.KEY,
              "%s leaves more than the limit of %s systems. Use narrower ranges or stricter conditions."
                  .formatted(Condition.KEY, Words.count(Systems.MOST)));
        }
      }
    }
    if (count == 0) {
      throw new StudyException(
          Condition.KEY,
          "no system is left: none of the %s designs meets %s%s. Loosen the condition or add designs."
              .formatted(
                  Words.count(all.count()),
                  Words.quote(texts.get(mostMet)),
                  mostMet == 0 ? "" : " as well as the conditions before it"));
    }
    members = kept.stream().toArray();
  }

  @Override
  public int count() {
    return members.length;
  }

  @Override
  public List<String> variables() {
    return all.variables();
  }

  @Override
  public @Nullable Object value(int system, int variable) {
    return all.value(members[system], variable);
  }

  @Override
  public String name(int system) {
    return all.name(members[system]);
  }

  @Override
  public Collection<Object> examples(int variable) {
    return all.examples(variable);
  }

  @Override
  public List<String> notes() {
    return all.notes();
  }
}
