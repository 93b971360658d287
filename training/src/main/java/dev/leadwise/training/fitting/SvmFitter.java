package dev.leadwise.training.fitting;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.models.Svm;
import dev.leadwise.training.examples.Example;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import org.jspecify.annotations.Nullable;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.libsvm.LibSVMClassificationTrainer;
import org.tribuo.classification.libsvm.SVMClassificationType;
import org.tribuo.common.libsvm.KernelType;
import org.tribuo.common.libsvm.LibSVMModel;
import org.tribuo.common.libsvm.SVMParameters;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/**
 * Fits an RBF-SVM with Tribuo, and copies it into plain arrays.
 *
 * @param gamma the kernel's, times the number of features
 * @param start an SVM to correct, in place of a new fit; see {@link AdaptiveSvm}
 * @param cleanOdds what a new fit's odds of clean are multiplied by
 */
public record SvmFitter(double c, double gamma, long seed, @Nullable Svm start, double cleanOdds) {
  static final Label CLEAN = new Label("clean");
  private static final Label ARTIFACT = new Label("artifact");

  /** Held, since the logging system forgets the level of a logger that nothing refers to. */
  private static final Logger TRIBUO_LOG = Logger.getLogger("org.tribuo");

  static {
    TRIBUO_LOG.setLevel(Level.WARNING);
    svm.svm_set_print_string_function(line -> {});
  }

  public SvmFitter(double c, double gamma, long seed) {
    this(c, gamma, seed, null, 1);
  }

  /** One that leaves the SVM as it is, and then one for each C, from the least. */
  public static List<SvmFitter> correcting(Svm start, List<Double> c, long seed) {
    return Stream.concat(Stream.of(0.0), c.stream().sorted())
        .distinct()
        .map(bound -> new SvmFitter(bound, start.gamma() * start.means().length, seed, start, 1))
        .toList();
  }

  /** With Platt's probabilities, which take five more fits. */
  public Svm fit(List<Example> examples) {
    if (start != null) {
      return AdaptiveSvm.fit(start, examples, c);
    }
    Scaling scaling = Scaling.of(examples);
    return plain(train(examples, scaling, true), scaling).withOddsTimes(cleanOdds);
  }

  /** Fits without Platt's probabilities, so only the decision value is valid. */
  public Svm fitBoundary(List<Example> examples) {
    Scaling scaling = Scaling.of(examples);
    return plain(train(examples, scaling, false), scaling);
  }

  LibSVMModel<Label> train(List<Example> examples, Scaling scaling, boolean probabilities) {
    LabelFactory labels = new LabelFactory();
    MutableDataset<Label> data =
        new MutableDataset<>(new SimpleDataSourceProvenance("segments", labels), labels);
    examples.forEach(example -> data.add(row(example, scaling)));
    SVMParameters<Label> parameters =
        new SVMParameters<>(
            new SVMClassificationType(SVMClassificationType.SVMMode.C_SVC), KernelType.RBF);
    parameters.setCost(c);
    parameters.setGamma(gamma / scaling.means().length);
    parameters.setCacheSize(200);
    if (probabilities) {
      parameters.setProbability();
    }
    // Only a new trainer for each fit is repeatable.
    return new LibSVMClassificationTrainer(parameters, seed).train(data);
  }

  /** Tribuo numbers features by name, so the names sort as the columns do. */
  static ArrayExample<Label> row(Example example, Scaling scaling) {
    String[] names =
        IntStream.range(0, scaling.means().length)
            .mapToObj(f -> "f" + (1000 + f))
            .toArray(String[]::new);
    return new ArrayExample<>(example.clean() ? CLEAN : ARTIFACT, names, scaling.apply(example));
  }

  static Svm plain(LibSVMModel<Label> model, Scaling scaling) {
    svm_model inner = model.getInnerModels().get(0);
    // LIBSVM's positive side is the class that it met first.
    double sign = inner.label[0] == model.getOutputIDInfo().getID(CLEAN) ? 1 : -1;
    double[][] vectors = new double[inner.l][scaling.means().length];
    for (int v = 0; v < inner.l; v++) {
      for (svm_node node : inner.SV[v]) {
        vectors[v][node.index] = node.value;
      }
    }
    boolean platt = inner.probA != null;
    return new Svm(
        scaling.means(),
        scaling.scales(),
        inner.param.gamma,
        sign * inner.rho[0],
        platt ? inner.probA[0] : -1,
        platt ? sign * inner.probB[0] : 0,
        Samples.scaled(inner.sv_coef[0], sign),
        vectors);
  }
}
