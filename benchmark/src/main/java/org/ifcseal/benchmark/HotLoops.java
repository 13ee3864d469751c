package org.ifcseal.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.io.Source;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.SignedBytes;
import org.ifcseal.internal.step.StepReader;
import org.ifcseal.internal.tolerant.Digests;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** The loops that a large model spends its time in, once warm. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
@Fork(1)
public class HotLoops {
  private Source source = Source.of("nothing", new byte[0]);
  private @Nullable Model model;

  static void run(Path model) throws RunnerException {
    new Runner(
            new OptionsBuilder()
                .include(HotLoops.class.getName())
                .jvmArgs("-XX:+UseSerialGC", "-Xms2g", "-Dmodel=" + model)
                .build())
        .run();
  }

  @Setup
  public void read() throws IOException {
    source = Source.of("the model", Files.readAllBytes(Path.of(System.getProperty("model"))));
    model = Model.of(parseRecords());
  }

  @Benchmark
  public long dropControlBytes() throws IOException {
    return new SignedBytes(source.open()).transferTo(OutputStream.nullOutputStream());
  }

  @Benchmark
  public Document findAndHashStatements() throws IOException {
    return StepReader.read(source, Document.Depth.BLOCKS);
  }

  @Benchmark
  public Document parseRecords() throws IOException {
    return StepReader.read(source, Document.Depth.RECORDS);
  }

  @Benchmark
  public ModelDigests hashObjects() {
    return new Digests(requireNonNull(model)).of(Digests.NEWEST_FORMAT);
  }
}
