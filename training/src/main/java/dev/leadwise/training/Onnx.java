package dev.leadwise.training;

import ai.onnx.proto.OnnxMl;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.models.Model;
import dev.leadwise.models.Svm;
import dev.leadwise.reports.results.Version;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.tribuo.util.onnx.ONNXContext;
import org.tribuo.util.onnx.ONNXNode;
import org.tribuo.util.onnx.ONNXOperators;

/**
 * A model's classifier as an ONNX graph: rows of {@code features} in, a column of {@code p_clean}
 * out.
 */
public final class Onnx {
  private static final int IR_VERSION = 7;

  private Onnx() {}

  /**
   * ONNX's own classifier approximates Platt's curve, so the graph takes the decision value and
   * applies it exactly.
   */
  public static byte[] of(Model model) {
    Svm svm = model.classifier().svm();
    ONNXContext graph = new ONNXContext();
    graph.setName("leadwise");
    ONNXNode scaled =
        graph
            .floatInput("features", svm.means().length)
            .apply(ONNXOperators.SUB, graph.array("means", svm.means(), true))
            .apply(ONNXOperators.DIV, graph.array("scales", svm.scales(), true));
    scaled
        .apply(
            ONNXOperators.SVM_REGRESSOR,
            Map.<String, Object>of(
                "kernel_type",
                "RBF",
                "kernel_params",
                floats(DoubleStream.of(svm.gamma(), 0, 0)),
                "n_supports",
                svm.vectors().length,
                "support_vectors",
                floats(Arrays.stream(svm.vectors()).flatMapToDouble(Arrays::stream)),
                "coefficients",
                floats(Arrays.stream(svm.coefficients())),
                "rho",
                floats(DoubleStream.of(-svm.rho()))))
        .apply(ONNXOperators.MUL, graph.constant("platt_a", (float) -svm.plattA()))
        .apply(ONNXOperators.SUB, graph.constant("platt_b", (float) svm.plattB()))
        .apply(ONNXOperators.SIGMOID)
        .assignTo(graph.floatOutput("p_clean", 1));
    OnnxMl.ModelProto.Builder file =
        OnnxMl.ModelProto.newBuilder()
            .setIrVersion(IR_VERSION)
            .setProducerName("Leadwise")
            .setProducerVersion(Version.NUMBER)
            .setGraph(graph.buildGraph())
            .addOpsetImport(ONNXOperators.getOpsetProto())
            .addOpsetImport(
                OnnxMl.OperatorSetIdProto.newBuilder().setDomain("ai.onnx.ml").setVersion(1));
    new TreeMap<>(
            Map.of(
                "features",
                model.extractor().features().stream()
                    .map(Feature::name)
                    .collect(Collectors.joining(",")),
                "threshold",
                Double.toString(model.thresholds().clean()),
                "model_sha256",
                model.sha256()))
        .forEach(
            (key, value) ->
                file.addMetadataProps(
                    OnnxMl.StringStringEntryProto.newBuilder().setKey(key).setValue(value)));
    return file.build().toByteArray();
  }

  private static float[] floats(DoubleStream values) {
    double[] all = values.toArray();
    float[] floats = new float[all.length];
    for (int i = 0; i < all.length; i++) {
      floats[i] = (float) all[i];
    }
    return floats;
  }
}
