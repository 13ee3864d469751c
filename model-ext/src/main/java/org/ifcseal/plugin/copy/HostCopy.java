package org.ifcseal.plugin.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.bimserver.emf.PackageMetaData;
import org.eclipse.emf.ecore.EClass;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Header;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the host gets of a model. It is settled before the import, since a failed import has already
 * written records.
 *
 * @param header for the host's importer
 */
public record HostCopy(Header header, Records records, CopyReport report) {
  /** How the description of a reduced copy's project starts. It is stored, so it never changes. */
  public static final String LABEL = "Reduced copy made by IfcSeal.";

  /** The host takes any first letter, and converts the usual form of a UUID. */
  private static final Pattern GLOBAL_ID =
      Pattern.compile("[0-9A-Za-z_$]{22}|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /**
   * Makes the copy.
   *
   * @param index whether the project's rules ask for no more than an index
   * @param geometry whether the host computes geometry
   */
  public static HostCopy of(
      Header header, Model model, PackageMetaData host, boolean index, boolean geometry)
      throws IfcSealException {
    String schema = model.schema().label();
    boolean foreign = !schema.equals(HostClasses.label(host));
    try {
      RecordFitter fitter = new RecordFitter(model, host, index || foreign);
      Map<Integer, List<Value>> changed = fitter.changedRecords();
      if (geometry && !index && !foreign) {
        fitter.dropFailingShapes(changed);
      }
      CopyReport report =
          foreign
              ? new CopyReport(
                  CopyReport.Kind.INDEX,
                  List.of(
                      "The file's schema is "
                          + schema
                          + ", and the project's is "
                          + HostClasses.label(host)
                          + "."))
              : index
                  ? new CopyReport(
                      CopyReport.Kind.INDEX, List.of("The project's rules ask for that."))
                  : fitter.mends().isEmpty()
                      ? CopyReport.FULL
                      : new CopyReport(CopyReport.Kind.MENDED, fitter.mends());
      if (!report.isReduced() && changed.isEmpty()) {
        return new HostCopy(header, model.records(), report);
      }
      String label =
          LABEL
              + (report.kind() == CopyReport.Kind.INDEX
                  ? " It is only an index of the model"
                  : " It lacks what BIMserver cannot store")
              + ", and is not signed. Download the model with \"IFC (signed)\".";
      return new HostCopy(
          report.isReduced() ? labelled(header, label) : header,
          collect(model, host, fitter, changed, report.isReduced() ? label : null),
          report);
    } catch (SyntaxException e) {
      throw new IfcSealException(
          "The model is too large for BIMserver: " + e.getMessage() + ".", e);
    }
  }

  /**
   * The GlobalId that the host gets: the model's own, or for a malformed one, another that is the
   * same in every revision.
   */
  public static String globalIdFor(String id) {
    return GLOBAL_ID.matcher(id).matches()
        ? id
        : GlobalIds.of(UUID.nameUUIDFromBytes(id.getBytes(UTF_8)));
  }

  private static Header labelled(Header header, String label) {
    Map<String, List<Value>> entities = new HashMap<>(header.entities());
    List<Value> lines = new ArrayList<>(header.parameter("FILE_DESCRIPTION", 0).members());
    lines.add(new Value.Text(label));
    entities.put(
        "FILE_DESCRIPTION",
        List.of(new Value.Aggregate(lines), header.parameter("FILE_DESCRIPTION", 1)));
    return new Header(entities);
  }

  private static Records collect(
      Model model,
      PackageMetaData host,
      RecordFitter fitter,
      Map<Integer, List<Value>> changed,
      @Nullable String label)
      throws SyntaxException {
    Records given = model.records();
    Records.Builder records = new Records.Builder();
    EClass project = host.getEClass("IfcProject");
    List<String> names = HostAttribute.of(host, project).stream().map(HostAttribute::name).toList();
    boolean labelled = false;
    for (int record = 0; record < given.size(); record++) {
      EClass held = fitter.held(record);
      List<Value> values = changed.get(record);
      if (label != null && project.equals(held)) {
        values =
            described(
                values == null ? given.attributes(record) : values,
                names.indexOf("Description"),
                label);
        labelled = true;
      }
      if (held != null && values != null) {
        records.add(given.number(record), held.getName(), values);
      } else if (held != null) {
        records.copy(given, record);
      }
    }
    if (label != null && !labelled) {
      List<Value> values = new ArrayList<>(Collections.nCopies(names.size(), Value.Absent.UNSET));
      values.set(0, new Value.Text(globalIdFor(LABEL)));
      records.add(
          given.highestMentioned() + 1,
          project.getName(),
          described(values, names.indexOf("Description"), label));
    }
    return records.build();
  }

  private static List<Value> described(List<Value> values, int position, String label) {
    String own = values.get(position).text();
    values.set(position, new Value.Text(own == null || own.isEmpty() ? label : label + " " + own));
    return values;
  }
}
