package dev.winnow.library.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.goal.Goal;
import dev.winnow.internal.model.Systems;
import dev.winnow.internal.result.Evidence;
import dev.winnow.internal.table.Moments;
import dev.winnow.study.Output;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SystemsCsvTest {
  private record Listed(List<String> variables, List<?> values) implements Systems {
    @Override
    public int count() {
      return values.size();
    }

    @Override
    public Object value(int system, int variable) {
      return values.get(system);
    }
  }

  @Test
  void formulasStayTextAndNumbersStayNumbers() throws IOException {
    assertThat(csv(new Listed(List.of("n"), List.of("=1+1", " @a", "-\"b\",c", -2.5))))
        .containsExactly(
            "index,name,survivor,n,mean,stdError,variables.n",
            "0,n==1+1,true,0,,,'=1+1",
            "1,n= @a,false,1,-0.5,,' @a",
            "2,\"n=-\"\"b\"\",c\",false,2,-0.5,1.0,\"'-\"\"b\"\",c\"",
            "3,n=-2.5,false,3,-0.5,0.5773502691896257,-2.5");
    assertThat(csv(new Listed(List.of("+x"), List.of(1L))))
        .containsExactly("index,name,survivor,n,mean,stdError,'+x", "0,'+x=1,true,0,,,1");
  }

  @Test
  void rowsFormattedInParallelAreWrittenInOrder() throws IOException {
    List<String> rows = csv(new Listed(List.of("x"), Collections.nCopies(70_000, 1L)));
    assertThat(rows).hasSize(70_001);
    assertThat(IntStream.range(0, 70_000)).allMatch(i -> rows.get(i + 1).startsWith(i + ","));
  }

  private static List<String> csv(Systems systems) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Goal goal = new Goal(List.of(Output.named("value").minimize()));
    Evidence evidence = new Evidence(systems, goal, (i, output) -> new Moments.Sample(i, 0.5, 2));
    new SystemsCsv(evidence, i -> i == 0).writeTo(bytes);
    return bytes.toString(UTF_8).lines().toList();
  }
}
