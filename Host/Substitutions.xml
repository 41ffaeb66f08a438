<!--
  Library code that cslid never runs, and that the native build could not otherwise drop. Each generic type that stays in the
  executable costs every run the setting up of its static fields.
-->
<linker>
  <!-- HeapLayout asks for layers with their own splines. It has no label and no edge within a layer, so no other router runs. -->
  <assembly fullname="Microsoft.Msagl">
    <type fullname="Microsoft.Msagl.Routing.SplineRouter">
      <method signature="System.Void RunInternal()" body="remove" />
    </type>
    <type fullname="Microsoft.Msagl.Routing.Rectilinear.RectilinearEdgeRouter">
      <method signature="System.Void .ctor(Microsoft.Msagl.Core.Layout.GeometryGraph,System.Double,System.Double,System.Boolean,System.Double)" body="remove" />
      <method signature="System.Void RunInternal()" body="remove" />
    </type>
    <type fullname="Microsoft.Msagl.Layout.Layered.FlatEdgeRouter">
      <method signature="System.Void RunInternal()" body="stub" />
    </type>
    <type fullname="Microsoft.Msagl.Core.Layout.EdgeLabelPlacement">
      <method signature="System.Void RunInternal()" body="remove" />
    </type>
  </assembly>
  <!-- This would compile comparisons of anonymous types at run time. Their own methods give the same answers. -->
  <assembly fullname="LanguageExt.Core">
    <type fullname="LanguageExt.Reflect">
      <method signature="System.Boolean IsAnonymous(System.Type)" body="stub" value="false" />
    </type>
  </assembly>
</linker>
