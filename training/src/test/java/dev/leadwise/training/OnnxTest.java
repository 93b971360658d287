package dev.leadwise.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtSession;
import dev.leadwise.models.Model;
import dev.leadwise.models.Svm;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OnnxTest {
  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void onnxRuntimeGivesOurProbabilities(String name) throws Exception {
    Model model = Model.shipped(name);
    Svm svm = model.classifier().svm();
    float[][] rows = new float[200][svm.means().length];
    double[] expected = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double[] features = new double[svm.means().length];
      for (int f = 0; f < features.length; f++) {
        features[f] =
            svm.means()[f]
                + svm.scales()[f] * svm.vectors()[r * svm.vectors().length / rows.length][f];
        rows[r][f] = (float) features[f];
      }
      expected[r] = svm.probability(features);
    }

    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    runtime.setTelemetry(false);
    try (OrtSession session = runtime.createSession(Onnx.of(model));
        OnnxTensor input = OnnxTensor.createTensor(runtime, rows);
        OrtSession.Result result = session.run(Map.of("features", input))) {
      assertThat(
              Arrays.stream((float[][]) result.get("p_clean").orElseThrow().getValue())
                  .mapToDouble(row -> row[0])
                  .toArray())
          .containsExactly(expected, within(2e-3));
      assertThat(session.getMetadata().getCustomMetadata().get("features"))
          .startsWith(model.extractor().features().get(0).name() + ",");
    }
  }
}
