<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="bnb-$id" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>$title</title>
      <item identifier="assignment" identifierref="app" isvisible="true">
        <title>$title</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="app" type="webcontent" adlcp:scormtype="sco" href="$start">
$files
    </resource>
  </resources>
</manifest>
