package org.ifcseal.internal.tolerant;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.ifcseal.Fixture;
import org.ifcseal.internal.bytes.Digest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Edits that would slip through the tolerance if it were any simpler. Each row signs one text of a
 * wall, and edits it.
 */
class HiddenEditsTest extends Fixture {
  private static final String WALL =
      file(
          "IFC4",
"""
#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3,#4));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#4=IFCSIUNIT(*,.FORCEUNIT.,.KILO.,.NEWTON.);
#5=IFCCARTESIANPOINT((0.,0.,0.));#6=IFCDIRECTION((1.,0.,0.));#7=IFCAXIS2PLACEMENT3D(#5,$,#6);#8=IFCLOCALPLACEMENT($,#7);
#10=IFCCARTESIANPOINT((10.,0.));#11=IFCCARTESIANPOINT((20.,0.));#12=IFCCARTESIANPOINT((20.,5.));#13=IFCPOLYLINE((#10,#11,#12,#10));#14=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#13);
#15=IFCDIRECTION((0.,0.,1.));#16=IFCEXTRUDEDAREASOLID(#14,$,#15,300.);#17=IFCSHAPEREPRESENTATION($,$,$,(#16));#18=IFCREPRESENTATIONMAP($,#17);
#19=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#5,1.,$);#20=IFCMAPPEDITEM(#18,#19);#21=IFCSHAPEREPRESENTATION($,$,$,(#20));#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#21));
#30=IFCWALL('wall',$,$,$,$,#8,#22,$,$);#31=IFCWALLTYPE('type',$,$,$,$,(#33),$,$,$,$);#32=IFCRELDEFINESBYTYPE($,$,$,$,(#30),#31);
#33=IFCPROPERTYSET($,$,'Fire',$,(#34));#34=IFCPROPERTYSINGLEVALUE('Rating',$,IFCLABEL('R90'),$);
#35=IFCPROPERTYSET($,$,'Design',$,(#36));#36=IFCPROPERTYSINGLEVALUE('Value',$,IFCFORCEMEASURE(1.),$);#37=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#30),#35);
#40=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);#41=IFCPROPERTYSINGLEVALUE('Rating',$,$,$);#42=IFCPROPERTYSET($,$,'Fire',$,(#41));#43=IFCPROPERTYSET($,$,'Design',$,(#41));#99=IFCMATERIAL('m');\
""");

  private static Digest wall(String text) throws IOException {
    return new Digests(model(text)).of(2).objects().get("wall");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
a long lever | (20.,5.) | (6.E9,5.) | (1.,0.,0.) | (1.,1.E-10,0.)
a scale | #5,1.,$ | #5,1000.,$ | (20.,5.) | (20.,5.0002)
a huge scale | #5,1.,$ | #5,1.E12,$ | (20.,5.) | (20.,5.000000000001)
a direction that a viewer does not normalise | 'm' | 'm' | (0.,0.,1.) | (0.,0.,2.)
a length in its own unit | IFCFORCEMEASURE(1.),$ | IFCLENGTHMEASURE(1.),#40 | MEASURE(1.) | MEASURE(1.001)
a thin coat | IFCFORCEMEASURE(1.) | IFCLENGTHMEASURE(0.0015) | 0.0015 | 0.003
a cent | IFCFORCEMEASURE(1.) | IFCMONETARYMEASURE(123456789.01) | 9.01 | 9.02
a unit beside one that dangles | MEASURE(1.),$ | MEASURE(1.),#500 | .KILO.,.NEWTON. | $,.NEWTON.
units that move to a library | 'm' | 'm' | $,#2);#2= | $,$);#50=IFCPROJECTLIBRARY('l',$,$,$,$,$,$,$,#2);#2=
an empty property over its type's | 'm' | 'm' | #99= | #50=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#30),#42);#99=
an empty set beside its namesake | 'm' | 'm' | #99= | #50=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#30),#43);#99=
a twisted taper | SOLID(#14,$,#15,300.) | SOLIDTAPERED(#14,$,#15,300.,#14) | (#10,#11,#12,#10) | (#11,#12,#10,#11)
steps that cancel | 'm' | 'm' | #8=IFCLOCALPLACEMENT($,#7); | #8=IFCLOCALPLACEMENT(#52,#60);#52=IFCLOCALPLACEMENT(#53,#61);#53=IFCLOCALPLACEMENT($,#62);#60=IFCAXIS2PLACEMENT3D(#70,$,$);#61=IFCAXIS2PLACEMENT3D(#71,$,$);#62=IFCAXIS2PLACEMENT3D(#72,$,$);#70=IFCCARTESIANPOINT((-1.E20,0.,0.));#71=IFCCARTESIANPOINT((1.E20,0.,0.));#72=IFCCARTESIANPOINT((5000.,0.,0.));
a type of an unknown class | IFCWALLTYPE | IFCFUTURETYPE | 'R90' | 'R30'
a type in a list | (#30),#31) | (#30),(#31)) | 'R90' | 'R30'
a cycle | MAP($,#17) | MAP(#20,#17) | (20.,5.) | (20.,6.)
""")
  void theWallChanges(String what, String plain, String signed, String before, String after)
      throws IOException {
    String text = edit(WALL, plain, signed);
    assertThat(wall(edit(text, before, after))).isNotEqualTo(wall(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
"""
(#10,#11,#12,#10) | (#11,#12,#10,#11)
(20.,5.) | (20.,5.0002)
($,$,#5,1.,$) | (#6,$,#5,$,#15)
(#14,$,#15 | (#14,#7,#15
#22,$,$) | #22,'',.NOTDEFINED.)
'Design',$,(#36) | 'Design',$,(#36,#41)
""")
  void theSameKindOfEditIsNoiseWhereNothingMagnifiesIt(String before, String after)
      throws IOException {
    assertThat(wall(edit(WALL, before, after))).isEqualTo(wall(WALL));
  }
}
