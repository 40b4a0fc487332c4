package org.bdmeta.r;

import java.util.List;
import java.util.stream.IntStream;
import org.bdmeta.data.Counts;
import org.bdmeta.data.Measure;
import org.bdmeta.data.Studies;
import org.bdmeta.r.wire.Message;
import org.bdmeta.r.wire.Operations;

/** The studies that our methods used, for R to hand to the CRAN packages. */
final class PeerStudies {
  private PeerStudies() {}

  static void addTo(Operations operations) {
    operations.add("peer_studies", PeerStudies::describe);
  }

  /** Of the subgroup "within", if given, and on Peto's measure if "peto" is. */
  private static Message describe(Message request) {
    Studies all = Inputs.table(request).usableStudies();
    Studies part = request.has("within") ? all.subgroups().get(request.text("within")) : all;
    Studies studies = (request.has("peto") ? part.on(Measure.PETO) : part).checkEstimable();
    List<Integer> rows = IntStream.range(0, studies.size()).boxed().toList();
    double[] moderators =
        IntStream.range(studies.hasIntercept() ? 1 : 0, studies.terms().size())
            .boxed()
            .flatMapToDouble(term -> rows.stream().mapToDouble(row -> studies.design(row, term)))
            .toArray();
    List<Counts> counts = rows.stream().flatMap(row -> studies.counts(row).stream()).toList();
    return new Message()
        .putNumbers("yi", rows, studies::effect)
        .putNumbers("sei", rows, studies::standardError)
        .put("mods", moderators)
        .putMeasure(studies.measure())
        .putNumbers("ai", counts, Counts::a)
        .putNumbers("bi", counts, Counts::b)
        .putNumbers("ci", counts, Counts::c)
        .putNumbers("di", counts, Counts::d);
  }
}
