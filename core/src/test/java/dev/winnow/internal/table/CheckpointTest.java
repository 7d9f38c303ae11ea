package dev.winnow.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.winnow.internal.engine.Coordinator;
import dev.winnow.internal.engine.Workers;
import dev.winnow.internal.result.Ending;
import dev.winnow.internal.stats.Batches;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Output;
import dev.winnow.study.Result.StopReason;
import dev.winnow.testing.InlineWorkers;
import dev.winnow.testing.TestProblem;
import dev.winnow.testing.Trial;
import dev.winnow.testing.Variant;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CheckpointTest {
  private static final int LEGS = 13;

  @ParameterizedTest
  @MethodSource("dev.winnow.testing.Variant#deterministic")
  void everyProcedureResumesFromAFileToTheSameAnswer(Variant variant) throws IOException {
    for (int k : new int[] {4, 60}) {
      TestProblem problem =
          TestProblem.normal(k, i -> i == k - 1 ? 2 : -8.0 * i / k, i -> 1.2 + 0.4 * (i % 4));
      ResolvedStudy study = ResolvedStudy.of(variant.study(), problem);
      Trial whole = Trial.run(study, InlineWorkers::orderly).succeeded();

      RunState state = new RunState(k);
      Ending ending;
      int legs = 0;
      do {
        long stopAt = state.table().used() + Math.max(1, whole.table().used() / LEGS);
        try (Workers workers = InlineWorkers.unruly(study, 2, 60_000_000, legs++)) {
          ending = new Coordinator(study, state, workers).run(run -> cancelAt(stopAt, run));
        }
        state = read(write(state)).state().restore();
      } while (ending.stoppedBy() == StopReason.CANCEL);

      Trial pieced = new Trial(study, state, ending);
      assertThat(legs).isGreaterThan(2);
      assertThat(pieced.answer()).isEqualTo(whole.answer());
      assertThat(pieced.ending()).isEqualTo(whole.ending());
      assertThat(pieced.result().constants()).isEqualTo(whole.result().constants());
      assertThat(pieced.result().notes()).isEqualTo(whole.result().notes());
    }
  }

  @Test
  void readsTheFrozenSampleOfFormatOne() throws IOException {
    Checkpoint frozen = read(frozen());
    RunState state = frozen.state().restore();
    StatisticsTable table = state.table();

    assertThat(frozen.runId()).isEqualTo("sample");
    assertThat(frozen.files()).containsEntry("Line.java", "00ff");
    assertThat(frozen.state().attachments()).containsEntry("ledger", "{}");
    assertThat(table.survivors()).containsExactly(0, 2);
    assertThat(table.pooled(0)).isEqualTo(new Moments.Sample(3, 3, 14));
    assertThat(table.outputs(0)).containsExactly(6);
    assertThat(table.position(0)).isEqualTo(3);
    assertThat(table.need(0)).isEqualTo(299);
    assertThat(table.firstVariance(2)).isEqualTo(0.25);
    assertThat(state.memory().child("inner").doubles("gaps", 2)).containsExactly(0, -1.5);
    assertThat(state.totals().elapsedNanos).isEqualTo(5_000_000_000L);
    assertThat(table.skewness(0, 0)).isZero();
    assertThat(table.pooled(0).skewness()).isNaN();
  }

  @Test
  void readsAndWritesTheFrozenSampleOfFormatTwo() throws IOException {
    RunState state = read(frozen(2)).state().restore();
    StatisticsTable table = state.table();
    List<String> logged = new ArrayList<>();
    table.log().read(3, (system, number, values) -> logged.add(number + Arrays.toString(values)));

    assertThat(table.outputNames()).containsExactly("cost", "late", "wait");
    assertThat(table.pooled(0).cubes()).isCloseTo(18, within(1e-12));
    assertThat(table.pooled(0, 2)).isEqualTo(new Moments.Sample(2, 6, 2, 0, 5, 7));
    assertThat(table.outputs(0, 1)).containsExactly(1);
    assertThat(table.warnings()).containsEntry("skewed", "A warning.");
    assertThat(logged).containsExactly("0[1.0, 0.0, NaN]", "1[2.0, 1.0, 5.0]", "2[6.0, 1.0, 7.0]");
    assertThat(state.fresh().difference(0).mean()).isEqualTo(3);
    assertThat(state.fresh().outstanding()).isEqualTo(16);
    assertThat(write(state)).isEqualTo(frozen(2)).isEqualTo(write(sample()));
  }

  @Test
  void noticesEveryCutAndEveryChangedByte() throws IOException {
    byte[] whole = frozen();
    for (int i = 0; i < whole.length; i++) {
      byte[] cut = Arrays.copyOf(whole, i);
      byte[] zeroed = Arrays.copyOf(cut, whole.length);
      byte[] changed = whole.clone();
      changed[i] ^= (byte) 0x90;
      for (byte[] damaged : List.of(cut, zeroed, changed)) {
        assertThatThrownBy(() -> read(damaged)).isInstanceOf(Checkpoint.DamagedException.class);
      }
    }
  }

  @Test
  void tellsANewerFormatFromDamage() throws IOException {
    ByteBuffer file = ByteBuffer.wrap(frozen());
    int start = "winnow checkpoint\n".length() + Integer.BYTES;
    int length = file.getInt(start - Integer.BYTES);
    CRC32C crc = new CRC32C();
    crc.update(file.put(start, (byte) 2).array(), start, length);
    file.putInt(start + length, ~(int) crc.getValue());

    assertThatThrownBy(() -> read(file.array()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("format 2");
  }

  @Test
  void pagesCoverEverySystemOnce() {
    RunState state = new RunState(2 * StatisticsTable.PAGE_SIZE + 1);
    int[] kept = {0, StatisticsTable.PAGE_SIZE - 1, StatisticsTable.PAGE_SIZE, 8192};
    for (int system : state.table().survivors()) {
      if (Arrays.binarySearch(kept, system) < 0) {
        state.table().eliminate(system);
      }
    }
    SavedState saved = SavedState.of(state);
    List<Integer> streamed = new ArrayList<>();
    for (int page = 0; page < saved.pages().size(); page++) {
      PageCodec.survivors(saved.pages().get(page), page, 8193, (i, sample) -> streamed.add(i));
    }

    assertThat(saved.restore().table().survivors()).isEqualTo(kept);
    assertThat(streamed).containsExactly(0, 4095, 4096, 8192);
  }

  /** A field that the codecs do not know would be lost in every failover. */
  @Test
  void knowsEverySavedField() {
    Stream<String> saved =
        Stream.of(OutputStatistics.class, StatisticsTable.class, StoredState.class, Totals.class)
            .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
            .filter(field -> (field.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0)
            .map(Field::getName);
    String known =
        "columns outputNames outputsKnown decisiveOutputs log warnings target firstVariance eliminated offset arrivals constants notes stage"
            + " arrivalOrder lastStage numbers doubleArrays intArrays children received tasks"
            + " reissued elapsedNanos simulationNanos workerNanos";

    assertThat(saved).containsExactlyInAnyOrder(known.split(" "));
  }

  /** A state that uses every part of the format. */
  private static RunState sample() {
    RunState state = new RunState(3);
    StatisticsTable table = state.table();
    table.declare(List.of(Output.named("cost").minimize(), Output.named("late").atMost(1)));
    table.nameOutputs(List.of("cost", "late", "wait"));
    table.logFirst(4);
    table.keepOutputs(true);
    table.keepHistory(1, new Batches(8));
    table.look(() -> table.require(0, 2));
    table.fold(0, 0, new double[][] {{1, 2}, {0, 1}, {Double.NaN, 5}}, 0, 2);
    table.restart(0);
    table.look(() -> table.require(0, 300));
    table.fold(0, 2, new double[][] {{6}, {1}, {7}}, 0, 1);
    table.warn("skewed", "A warning.");
    state.fresh().begin(0, 2, 3);
    state.fresh().require(9, true);
    state.fresh().fold(0, 0, new double[][] {{4}, {1}, {3}}, 0, 1);
    state.fresh().fold(2, 0, new double[][] {{1}, {0}, {2}}, 0, 1);
    table.eliminate(1);
    table.setFirstVariance(2, 0.25);
    table.stage("screening");
    table.constant("c", 7.6);
    table.note("A note.");
    state.memory().set("round", 2);
    state.memory().ints("seeds", 2)[0] = 2;
    state.memory().child("inner").doubles("gaps", 2)[1] = -1.5;
    state.totals().received = 4;
    state.totals().elapsedNanos = 5_000_000_000L;
    return state;
  }

  private static byte[] frozen() throws IOException {
    return frozen(1);
  }

  private static byte[] frozen(int format) throws IOException {
    String name = "/formats/checkpoint-" + format + ".bin";
    try (InputStream in = CheckpointTest.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  private static byte[] write(RunState state) throws IOException {
    SavedState saved = SavedState.of(state);
    SavedState attached = new SavedState(saved.summary(), saved.pages(), Map.of("ledger", "{}"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Checkpoint("sample", "{}", Map.of("Line.java", "00ff"), attached).writeTo(out);
    return out.toByteArray();
  }

  private static Checkpoint read(byte[] bytes) throws IOException {
    return Checkpoint.readFrom(new ByteArrayInputStream(bytes));
  }

  private static void cancelAt(long replications, Coordinator run) {
    if (run.state().table().used() >= replications) {
      run.stop(StopReason.CANCEL);
    }
  }
}
