package dev.winnow.hazelcast.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.hazelcast.internal.server.EmbeddedMember;
import dev.winnow.hazelcast.internal.signing.Secret;
import dev.winnow.hazelcast.internal.signing.SentFile;
import dev.winnow.hazelcast.internal.signing.SignedStudy;
import dev.winnow.hazelcast.internal.store.Generation;
import dev.winnow.hazelcast.internal.store.RunKey;
import dev.winnow.hazelcast.internal.store.RunRecord;
import dev.winnow.hazelcast.internal.store.RunStore;
import dev.winnow.hazelcast.internal.wire.Call;
import dev.winnow.hazelcast.internal.wire.Offer;
import dev.winnow.hazelcast.internal.wire.TaskCodec;
import dev.winnow.internal.engine.Reply;
import dev.winnow.internal.engine.RunProgress;
import dev.winnow.internal.engine.Task;
import dev.winnow.internal.model.OutputBlock;
import dev.winnow.internal.study.ResolvedStudy;
import dev.winnow.study.Study;
import dev.winnow.study.StudyException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What members of different releases exchange. Each file of samples was written by its format. */
class FormatsTest {
  private static final RunKey KEY = new RunKey("run", "abc");
  private static final Secret SECRET = Secret.of("a frozen secret");

  @Test
  void head() throws IOException {
    RunRecord head = new RunRecord(KEY, new RunProgress(9, 4, 300, 1.5, 2, 0.5, 0.25, "screening"));
    head.owner = "member";
    head.term = "t";
    head.generation = "t.2";
    head.started = true;
    head.outcome = "stopped";
    head.changedMillis = 1_700_000_000_000L;
    head.warnings = List.of("careful");
    head.attachments = Map.of("ledger", "{}");

    assertThat(RunRecord.decode(sample(1, "head"))).usingRecursiveComparison().isEqualTo(head);
    OptionalDouble some = OptionalDouble.of(0.5);
    head.progress =
        new RunProgress(
            9,
            4,
            300,
            1.5,
            2,
            0.5,
            0.25,
            "screening",
            Optional.of("x=1"),
            some,
            OptionalDouble.empty(),
            some);
    assertThat(RunRecord.decode(frozen("head", head.encode())))
        .usingRecursiveComparison()
        .isEqualTo(head);
  }

  @Test
  void callsAndAnswers() throws IOException {
    Task task = new Task(5, new int[] {1, 2}, new long[] {0, 1L << 40}, new int[] {3, 1}, 4, 9);
    Reply reply =
        new Reply(
            5,
            new OutputBlock(List.of("cost", "late"), new double[][] {{-0.0, 2.5}, {0, 1}}),
            1_000,
            "it threw");
    Offer offer = Offer.refused(new StudyException("model", "no"));
    CallSerializer wire = new CallSerializer();
    byte[] sent = frozen("call", wire.write(new Call(Call.Kind.TASK, KEY, TaskCodec.encode(task))));

    assertThat(wire.read(sent).run).isEqualTo(KEY);
    assertThat(TaskCodec.task(wire.read(sent).payload)).usingRecursiveComparison().isEqualTo(task);
    assertThat(TaskCodec.reply(frozen("reply", TaskCodec.encode(reply))))
        .usingRecursiveComparison()
        .isEqualTo(reply);
    assertThat(Offer.decode(frozen("offer", offer.encode()))).isEqualTo(offer);
    for (int length = 0; length < sent.length; length++) {
      byte[] cut = Arrays.copyOf(sent, length);
      assertThatThrownBy(() -> wire.read(cut)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void manifestAndParcel() throws IOException {
    try (EmbeddedMember member = EmbeddedMember.start(0)) {
      RunStore store = new RunStore(member.hazelcast());
      Generation.initial(KEY, 2)
          .write(store, "t.1", new byte[1], new TreeMap<>(Map.of(1, new byte[] {7})));
      frozen("manifest", store.read(KEY, "state/t.1/manifest"));
      assertThat(Generation.read(store, KEY, "t.1").load(store, Map.of()).pages())
          .containsExactly(new byte[0], new byte[] {7});

      Study study =
          Study.fromJson(
              """
              {"model": {"command": ["sh"]}, "systems": {"grid": {"x": [1, 2]}},
               "objective": "minimize", "procedure": {"name": "bipass"}, "seed": 1}""");
      String ofNothing = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";
      Map<String, SentFile> files = Map.of("empty", new SentFile(ofNothing, 0, true));
      store.write(
          KEY, SignedStudy.PART, frozen("parcel", SignedStudy.wrap(KEY, study, files, SECRET)));
      try (SignedStudy.Unpacked session = SignedStudy.open(store, KEY, SECRET)) {
        ResolvedStudy opened = session.study();
        assertThat(opened.problem().systems().count()).isEqualTo(2);
        assertThat(opened.study().directory().resolve("empty")).isEmptyFile().isExecutable();
      }
    }
  }

  @Test
  void aCallOfAnotherReleaseIsRefusedInWordsThatItCanRead() throws Exception {
    try (EmbeddedMember member = EmbeddedMember.start(1)) {
      byte[] later = {99, 1, 2, 3};
      for (byte[] bytes : List.of(sample(1, "call"), later)) {
        Call call = new CallSerializer().read(bytes);
        call.setHazelcastInstance(member.hazelcast());
        Offer offer = Offer.decode(call.call());
        assertThat(offer.state()).isEqualTo(Offer.State.REFUSED);
        assertThat(offer.reason()).contains(bytes[0] == 1 ? "a newer release" : "an older release");
      }

      RunStore store = new RunStore(member.hazelcast());
      store.write(KEY, SignedStudy.PART, sample(1, "parcel"));
      SignedStudy.open(store, KEY, SECRET).close();

      member.hazelcast().getMap(RunStore.RUNS).set("run", sample(1, "head"));
      member.hazelcast().getMap(RunStore.RUNS).set("later", later);
      assertThat(store.heads()).map(head -> head.key).containsExactly(KEY);
      assertThatThrownBy(() -> store.head("later")).hasMessageContaining("newer Winnow");
    }
  }

  /** Returns the newest sample, which must still be what is written today. */
  private static byte[] frozen(String name, byte[] today) throws IOException {
    byte[] newest = sample(2, name).length > 0 ? sample(2, name) : sample(1, name);
    assertThat(HexFormat.of().formatHex(today))
        .as(name)
        .isEqualTo(HexFormat.of().formatHex(newest));
    return newest;
  }

  private static byte[] sample(int format, String name) throws IOException {
    Properties samples = new Properties();
    try (InputStream in =
        FormatsTest.class.getResourceAsStream("/formats-" + format + ".properties")) {
      samples.load(in);
    }
    return HexFormat.of().parseHex(samples.getProperty(name, ""));
  }
}
