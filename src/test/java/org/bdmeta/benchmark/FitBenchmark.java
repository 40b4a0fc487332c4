package org.bdmeta.benchmark;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bdmeta.data.Studies;
import org.bdmeta.estimate.ComparisonRow;
import org.bdmeta.estimate.MetaAnalysis;
import org.bdmeta.estimate.Method;
import org.bdmeta.simulate.DataModel;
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

/**
 * The time of one analysis of 30 studies, with intervals, p-values and notes. The data sets come in
 * turn from all six settings of the paper, so that easy and hard likelihoods both count.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FitBenchmark {
  private static final int STUDIES = 30;
  private static final List<Method> BDH = List.of(Method.BDH);

  private final MetaAnalysis analysis = MetaAnalysis.withDefaults();
  private final Studies[] dataSets = new Studies[240];
  private int position;

  @Setup
  public void draw() {
    for (int i = 0; i < dataSets.length; i++) {
      dataSets[i] = DataModel.setting(1 + i % 6).draw(STUDIES, i).toStudies();
    }
  }

  @Benchmark
  public List<ComparisonRow> fiveMethods() {
    return analysis.compare(next(), Method.PAPER);
  }

  @Benchmark
  public List<ComparisonRow> bdh() {
    return analysis.compare(next(), BDH);
  }

  private Studies next() {
    position = (position + 1) % dataSets.length;
    return dataSets[position];
  }
}
