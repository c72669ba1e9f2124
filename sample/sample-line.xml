<?xml version="1.0" encoding="UTF-8"?>
<railML xmlns="https://www.railml.org/schemas/3.2" xmlns:dc="http://purl.org/dc/elements/1.1/" version="3.2">
  <metadata>
    <dc:title>Line 4711 Aldermoor – Brackenford</dc:title>
    <dc:description>A fictional line for trying Trackside. It holds a few deliberate mistakes.</dc:description>
  </metadata>
  <common id="common">
    <organizationalUnits>
      <organizationalUnit id="im_vale" code="VRI">
        <name name="Vale Rail Infrastructure" language="en"/>
        <isInfrastructureManager/>
      </organizationalUnit>
    </organizationalUnits>
    <positioning>
      <geometricPositioningSystems>
        <geometricPositioningSystem id="gps_wgs84" crsDefinition="epsg:4326">
          <name name="WGS 84" language="en"/>
          <isValid from="2024-01-01"/>
        </geometricPositioningSystem>
      </geometricPositioningSystems>
      <linearPositioningSystems>
        <linearPositioningSystem id="lps_4711" units="metres" startMeasure="9800" endMeasure="16000" linearReferencingMethod="absolute">
          <name name="Line 4711" language="en"/>
          <isValid from="2024-01-01"/>
        </linearPositioningSystem>
      </linearPositioningSystems>
      <screenPositioningSystems>
        <screenPositioningSystem id="sps_plan" pxX="1480" pxY="320">
          <name name="Scheme plan" language="en"/>
          <isValid from="2024-01-01"/>
        </screenPositioningSystem>
      </screenPositioningSystems>
    </positioning>
  </common>
  <infrastructure id="infrastructure">
    <topology>
      <netElements>
        <netElement id="ne_a0" length="400">
          <associatedPositioningSystem id="ne_a0_aps">
            <intrinsicCoordinate id="ne_a0_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="9800"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_a0_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10200"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_a1" length="700">
          <associatedPositioningSystem id="ne_a1_aps">
            <intrinsicCoordinate id="ne_a1_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10200"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_a1_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10900"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_a2" length="500">
          <associatedPositioningSystem id="ne_a2_aps">
            <intrinsicCoordinate id="ne_a2_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10200"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_a2_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10700"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_a2b" length="200">
          <associatedPositioningSystem id="ne_a2b_aps">
            <intrinsicCoordinate id="ne_a2b_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10700"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_a2b_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10900"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_a3" length="280">
          <associatedPositioningSystem id="ne_a3_aps">
            <intrinsicCoordinate id="ne_a3_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10420"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_a3_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10700"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_l1" length="2100">
          <associatedPositioningSystem id="ne_l1_aps">
            <intrinsicCoordinate id="ne_l1_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="10900"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_l1_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="13000"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_l2" length="2300">
          <associatedPositioningSystem id="ne_l2_aps">
            <intrinsicCoordinate id="ne_l2_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="13000"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_l2_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="15300"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_b1" length="700">
          <associatedPositioningSystem id="ne_b1_aps">
            <intrinsicCoordinate id="ne_b1_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="15300"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_b1_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="16000"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
        <netElement id="ne_b2" length="700">
          <associatedPositioningSystem id="ne_b2_aps">
            <intrinsicCoordinate id="ne_b2_ic0" intrinsicCoord="0">
              <linearCoordinate positioningSystemRef="lps_4711" measure="15300"/>
            </intrinsicCoordinate>
            <intrinsicCoordinate id="ne_b2_ic1" intrinsicCoord="1">
              <linearCoordinate positioningSystemRef="lps_4711" measure="16000"/>
            </intrinsicCoordinate>
          </associatedPositioningSystem>
        </netElement>
      </netElements>
      <netRelations>
        <netRelation id="nr_a0_a1" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a0"/>
          <elementB ref="ne_a1"/>
        </netRelation>
        <netRelation id="nr_a0_a2" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a0"/>
          <elementB ref="ne_a2"/>
        </netRelation>
        <netRelation id="nr_a1_a2" positionOnA="0" positionOnB="0" navigability="None">
          <elementA ref="ne_a1"/>
          <elementB ref="ne_a2"/>
        </netRelation>
        <netRelation id="nr_a2_a2b" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a2"/>
          <elementB ref="ne_a2b"/>
        </netRelation>
        <netRelation id="nr_a3_a2b" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a3"/>
          <elementB ref="ne_a2b"/>
        </netRelation>
        <netRelation id="nr_a2_a3" positionOnA="1" positionOnB="1" navigability="None">
          <elementA ref="ne_a2"/>
          <elementB ref="ne_a3"/>
        </netRelation>
        <netRelation id="nr_a1_l1" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a1"/>
          <elementB ref="ne_l1"/>
        </netRelation>
        <netRelation id="nr_a2b_l1" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_a2b"/>
          <elementB ref="ne_l1"/>
        </netRelation>
        <netRelation id="nr_a1_a2b" positionOnA="1" positionOnB="1" navigability="None">
          <elementA ref="ne_a1"/>
          <elementB ref="ne_a2b"/>
        </netRelation>
        <netRelation id="nr_l1_l2" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_l1"/>
          <elementB ref="ne_l2"/>
        </netRelation>
        <netRelation id="nr_l2_b1" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_l2"/>
          <elementB ref="ne_b1"/>
        </netRelation>
        <netRelation id="nr_l2_b2" positionOnA="1" positionOnB="0" navigability="Both">
          <elementA ref="ne_l2"/>
          <elementB ref="ne_b2"/>
        </netRelation>
        <netRelation id="nr_b1_b2" positionOnA="0" positionOnB="0" navigability="None">
          <elementA ref="ne_b1"/>
          <elementB ref="ne_b2"/>
        </netRelation>
      </netRelations>
      <networks>
        <network id="network">
          <level id="level_micro" descriptionLevel="Micro">
            <networkResource ref="ne_a0"/>
            <networkResource ref="ne_a1"/>
            <networkResource ref="ne_a2"/>
            <networkResource ref="ne_a2b"/>
            <networkResource ref="ne_a3"/>
            <networkResource ref="ne_l1"/>
            <networkResource ref="ne_l2"/>
            <networkResource ref="ne_b1"/>
            <networkResource ref="ne_b2"/>
            <networkResource ref="nr_a0_a1"/>
            <networkResource ref="nr_a0_a2"/>
            <networkResource ref="nr_a1_a2"/>
            <networkResource ref="nr_a2_a2b"/>
            <networkResource ref="nr_a3_a2b"/>
            <networkResource ref="nr_a2_a3"/>
            <networkResource ref="nr_a1_l1"/>
            <networkResource ref="nr_a2b_l1"/>
            <networkResource ref="nr_a1_a2b"/>
            <networkResource ref="nr_l1_l2"/>
            <networkResource ref="nr_l2_b1"/>
            <networkResource ref="nr_l2_b2"/>
            <networkResource ref="nr_b1_b2"/>
          </level>
        </network>
      </networks>
    </topology>
    <functionalInfrastructure>
      <balises>
        <balise id="bal_1201_0" type="fixed" belongsToBaliseGroup="bg_1201">
          <name name="B1" language="en"/>
          <spotLocation id="bal_1201_0_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.33" pos="132">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9932"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30401"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1201_1" type="controlled" belongsToBaliseGroup="bg_1201" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B2" language="en"/>
          <spotLocation id="bal_1201_1_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.3375" pos="135">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9935"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30402"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1202_0" type="fixed" belongsToBaliseGroup="bg_1202">
          <name name="B3" language="en"/>
          <spotLocation id="bal_1202_0_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.8" pos="320">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10120"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30403"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1202_1" type="fixed" belongsToBaliseGroup="bg_1202" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B4" language="en"/>
          <spotLocation id="bal_1202_1_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.8075" pos="323">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10123"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30404"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1203_0" type="fixed" belongsToBaliseGroup="bg_1203">
          <name name="B5" language="en"/>
          <spotLocation id="bal_1203_0_loc" netElementRef="ne_a1" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10288"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30405"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1203_1" type="controlled" belongsToBaliseGroup="bg_1203" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B6" language="en"/>
          <spotLocation id="bal_1203_1_loc" netElementRef="ne_a1" applicationDirection="reverse" intrinsicCoord="0.121429" pos="85">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10285"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30406"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1204_0" type="fixed" belongsToBaliseGroup="bg_1204">
          <name name="B7" language="en"/>
          <spotLocation id="bal_1204_0_loc" netElementRef="ne_a2" applicationDirection="reverse" intrinsicCoord="0.176" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10288"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30407"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1204_1" type="controlled" belongsToBaliseGroup="bg_1204" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B8" language="en"/>
          <spotLocation id="bal_1204_1_loc" netElementRef="ne_a2" applicationDirection="reverse" intrinsicCoord="0.17" pos="85">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10285"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30408"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1205_0" type="fixed" belongsToBaliseGroup="bg_1205">
          <name name="B9" language="en"/>
          <spotLocation id="bal_1205_0_loc" netElementRef="ne_a3" applicationDirection="normal" intrinsicCoord="0.75" pos="210">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10630"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30409"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1205_1" type="fixed" belongsToBaliseGroup="bg_1205" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B10" language="en"/>
          <spotLocation id="bal_1205_1_loc" netElementRef="ne_a3" applicationDirection="normal" intrinsicCoord="0.760714" pos="213">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10633"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30410"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1206_0" type="fixed" belongsToBaliseGroup="bg_1206">
          <name name="B11" language="en"/>
          <spotLocation id="bal_1206_0_loc" netElementRef="ne_a1" applicationDirection="normal" intrinsicCoord="0.874286" pos="612">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10812"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30411"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1206_1" type="controlled" belongsToBaliseGroup="bg_1206" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B12" language="en"/>
          <spotLocation id="bal_1206_1_loc" netElementRef="ne_a1" applicationDirection="normal" intrinsicCoord="0.878571" pos="615">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10815"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30412"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1207_0" type="fixed" belongsToBaliseGroup="bg_1207">
          <name name="B13" language="en"/>
          <spotLocation id="bal_1207_0_loc" netElementRef="ne_a2b" applicationDirection="normal" intrinsicCoord="0.56" pos="112">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10812"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30413"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1207_1" type="controlled" belongsToBaliseGroup="bg_1207" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B14" language="en"/>
          <spotLocation id="bal_1207_1_loc" netElementRef="ne_a2b" applicationDirection="normal" intrinsicCoord="0.581" pos="116.2">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10816.2"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30414"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1208_0" type="fixed" belongsToBaliseGroup="bg_1208">
          <name name="B15" language="en"/>
          <spotLocation id="bal_1208_0_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.17619" pos="370">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11270"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30415"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1208_1" type="controlled" belongsToBaliseGroup="bg_1208" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B16" language="en"/>
          <spotLocation id="bal_1208_1_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.174762" pos="367">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11267"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30416"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1208_2" type="controlled" belongsToBaliseGroup="bg_1208" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B17" language="en"/>
          <spotLocation id="bal_1208_2_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.173333" pos="364">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11264"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30417"/>
          <isEurobalise positionInGroup="2" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1209_0" belongsToBaliseGroup="bg_1209" basedOnTemplate="bal_template">
          <name name="B18" language="en"/>
          <spotLocation id="bal_1209_0_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.409524" pos="860">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11760"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30418"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1210_0" type="fixed" belongsToBaliseGroup="bg_1210">
          <name name="B19" language="en"/>
          <spotLocation id="bal_1210_0_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.651429" pos="1368">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12268"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30419"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1210_1" type="controlled" belongsToBaliseGroup="bg_1210" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B20" language="en"/>
          <spotLocation id="bal_1210_1_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.65" pos="1365">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12265"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30420"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1211_0" type="fixed" belongsToBaliseGroup="bg_1211">
          <name name="B21" language="en"/>
          <spotLocation id="bal_1211_0_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.857143" pos="1800">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12700"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30421"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1211_1" type="fixed" belongsToBaliseGroup="bg_1211" distanceToPredecessorBaliseWithinGroup="13.5">
          <name name="B22" language="en"/>
          <spotLocation id="bal_1211_1_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.863571" pos="1813.5">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12713.5"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30422"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1212_0" type="fixed" belongsToBaliseGroup="bg_1212">
          <name name="B23" language="en"/>
          <spotLocation id="bal_1212_0_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.026957" pos="62">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13062"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30423"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1212_1" type="controlled" belongsToBaliseGroup="bg_1212" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B24" language="en"/>
          <spotLocation id="bal_1212_1_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.028261" pos="65">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13065"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30424"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1213_0" type="fixed" belongsToBaliseGroup="bg_1213">
          <name name="B25" language="en"/>
          <spotLocation id="bal_1213_0_loc" netElementRef="ne_l2" applicationDirection="reverse" intrinsicCoord="0.103478" pos="238">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13238"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30425"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1213_1" type="controlled" belongsToBaliseGroup="bg_1213" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B26" language="en"/>
          <spotLocation id="bal_1213_1_loc" netElementRef="ne_l2" applicationDirection="reverse" intrinsicCoord="0.102174" pos="235">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13235"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30426"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1214_0" type="fixed" belongsToBaliseGroup="bg_1214">
          <name name="B27" language="en"/>
          <spotLocation id="bal_1214_0_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.405217" pos="932">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13932"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30427"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1214_1" type="controlled" belongsToBaliseGroup="bg_1214" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B28" language="en"/>
          <spotLocation id="bal_1214_1_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.406522" pos="935">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13935"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30428"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1215_0" belongsToBaliseGroup="bg_1215" basedOnTemplate="bal_template">
          <name name="B29" language="en"/>
          <spotLocation id="bal_1215_0_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.630435" pos="1450">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14450"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30429"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1216_0" type="fixed" belongsToBaliseGroup="bg_1216">
          <name name="B30" language="en"/>
          <spotLocation id="bal_1216_0_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.836522" pos="1924">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14924"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30430"/>
          <isEurobalise positionInGroup="0" duplicate="ofNextBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1216_1" type="fixed" belongsToBaliseGroup="bg_1216" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B31" language="en"/>
          <spotLocation id="bal_1216_1_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.837826" pos="1927">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14927"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30431"/>
          <isEurobalise positionInGroup="1" duplicate="ofPreviousBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1216_2" type="controlled" belongsToBaliseGroup="bg_1216" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B32" language="en"/>
          <spotLocation id="bal_1216_2_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.83913" pos="1930">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14930"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30432"/>
          <isEurobalise positionInGroup="2" duplicate="ofNextBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1216_3" type="controlled" belongsToBaliseGroup="bg_1216" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B33" language="en"/>
          <spotLocation id="bal_1216_3_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.840435" pos="1933">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14933"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30433"/>
          <isEurobalise positionInGroup="3" duplicate="ofPreviousBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1217_0" type="fixed" belongsToBaliseGroup="bg_1217">
          <name name="B34" language="en"/>
          <spotLocation id="bal_1217_0_loc" netElementRef="ne_b1" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15388"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30434"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1217_1" type="controlled" belongsToBaliseGroup="bg_1217" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B35" language="en"/>
          <spotLocation id="bal_1217_1_loc" netElementRef="ne_b1" applicationDirection="reverse" intrinsicCoord="0.121429" pos="85">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15385"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30435"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1218_0" type="fixed" belongsToBaliseGroup="bg_1218">
          <name name="B36" language="en"/>
          <spotLocation id="bal_1218_0_loc" netElementRef="ne_b2" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15388"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30436"/>
          <isEurobalise positionInGroup="0" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1218_1" type="controlled" belongsToBaliseGroup="bg_1218" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B37" language="en"/>
          <spotLocation id="bal_1218_1_loc" netElementRef="ne_b2" applicationDirection="reverse" intrinsicCoord="0.121429" pos="85">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15385"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30437"/>
          <isEurobalise positionInGroup="1" duplicate="no" mVersion="33"/>
        </balise>
        <balise id="bal_1219_0" type="fixed" belongsToBaliseGroup="bg_1219">
          <name name="B38" language="en"/>
          <spotLocation id="bal_1219_0_loc" netElementRef="ne_b1" applicationDirection="normal" intrinsicCoord="0.857143" pos="600">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15900"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30438"/>
          <isEurobalise positionInGroup="0" duplicate="ofNextBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1219_1" type="fixed" belongsToBaliseGroup="bg_1219" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B39" language="en"/>
          <spotLocation id="bal_1219_1_loc" netElementRef="ne_b1" applicationDirection="normal" intrinsicCoord="0.861429" pos="603">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15903"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30439"/>
          <isEurobalise positionInGroup="1" duplicate="ofPreviousBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1220_0" type="fixed" belongsToBaliseGroup="bg_1220">
          <name name="B40" language="en"/>
          <spotLocation id="bal_1220_0_loc" netElementRef="ne_b2" applicationDirection="normal" intrinsicCoord="0.857143" pos="600">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15900"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30440"/>
          <isEurobalise positionInGroup="0" duplicate="ofNextBalise" mVersion="33"/>
        </balise>
        <balise id="bal_1220_1" type="fixed" belongsToBaliseGroup="bg_1220" distanceToPredecessorBaliseWithinGroup="3">
          <name name="B41" language="en"/>
          <spotLocation id="bal_1220_1_loc" netElementRef="ne_b2" applicationDirection="normal" intrinsicCoord="0.861429" pos="603">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15903"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BAL-30441"/>
          <isEurobalise positionInGroup="1" duplicate="ofPreviousBalise" mVersion="33"/>
        </balise>
        <balise id="bal_atp" isBaliseGroup="true" baliseGroupType="fixed">
          <name name="Old ATP group" language="en" description="Left from the national system"/>
          <spotLocation id="bal_atp_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.15" pos="60">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9860"/>
          </spotLocation>
        </balise>
        <balise id="bal_atp_0" type="fixed" belongsToParent="bal_atp">
          <name name="ATP 1" language="en"/>
          <spotLocation id="bal_atp_0_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.15" pos="60">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9860"/>
          </spotLocation>
        </balise>
        <balise id="bal_template" type="fixed">
          <name name="Standard fixed balise" language="en" description="A template, not installed anywhere"/>
        </balise>
      </balises>
      <baliseGroups>
        <baliseGroup id="bg_1201" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1201" language="en"/>
          <spotLocation id="bg_1201_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.33" pos="132">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9932"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1201"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_a" type="physical"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1201" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1202" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1202" language="en"/>
          <spotLocation id="bg_1202_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.8" pos="320">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10120"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1202"/>
          <applicationType value="ETCS"/>
          <applicationType value="NTC"/>
          <functionalType value="networkRegistration" mileageDirection="nominal"/>
          <functionalType value="sessionEstablishment" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1202" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33" usesPackage44="102"/>
        </baliseGroup>
        <baliseGroup id="bg_1203" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="2">
          <name name="BG 1203" language="en"/>
          <spotLocation id="bg_1203_loc" netElementRef="ne_a1" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10288"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1203"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_p1" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1203" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1204" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="2">
          <name name="BG 1204" language="en"/>
          <spotLocation id="bg_1204_loc" netElementRef="ne_a2" applicationDirection="reverse" intrinsicCoord="0.176" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10288"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1204"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_p2" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1204" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1205" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1205" language="en"/>
          <spotLocation id="bg_1205_loc" netElementRef="ne_a3" applicationDirection="normal" intrinsicCoord="0.75" pos="210">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10630"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1205"/>
          <applicationType value="ETCS"/>
          <functionalType value="stopIfInShunting" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1205" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1206" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1206" language="en"/>
          <spotLocation id="bg_1206_loc" netElementRef="ne_a1" applicationDirection="normal" intrinsicCoord="0.874286" pos="612">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10812"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1206"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_n1" type="physical"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1206" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1207" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1207" language="en"/>
          <spotLocation id="bg_1207_loc" netElementRef="ne_a2b" applicationDirection="normal" intrinsicCoord="0.56" pos="112">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10812"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1207"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_n2" type="physical"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1207" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1208" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="3">
          <name name="BG 1208" language="en"/>
          <spotLocation id="bg_1208_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.17619" pos="370">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11270"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1208"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_f" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1208" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1209" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="1">
          <name name="BG 1209" language="en"/>
          <spotLocation id="bg_1209_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.409524" pos="860">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11760"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1209"/>
          <applicationType value="ETCS"/>
          <functionalType value="odometryPurposeOnly" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1209" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1210" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="2">
          <name name="BG 1210" language="en"/>
          <spotLocation id="bg_1210_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.651429" pos="1368">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12268"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1210"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_ald_fd" type="physical"/>
          <functionalType value="infill" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1210" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1211" coverage="virtual" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1211" language="en" description="For the bridge works; covered until they start"/>
          <spotLocation id="bg_1211_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.857143" pos="1800">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12700"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1211"/>
          <applicationType value="ETCS"/>
          <functionalType value="announcementTemporarySpeedRestriction" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1211" isLinked="false" locationAccuracy="5" mVersion="33" virtualCoverageID="7"/>
        </baliseGroup>
        <baliseGroup id="bg_1212" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1212" language="en"/>
          <spotLocation id="bg_1212_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.026957" pos="62">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13062"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1212"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_blk_11" type="physical"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1212" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1213" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="3">
          <name name="BG 1213" language="en"/>
          <spotLocation id="bg_1213_loc" netElementRef="ne_l2" applicationDirection="reverse" intrinsicCoord="0.103478" pos="238">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13238"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1213"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_blk_12" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1213" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1214" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1214" language="en"/>
          <spotLocation id="bg_1214_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.405217" pos="932">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13932"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1214"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_brk_ad" type="physical"/>
          <functionalType value="infill" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1214" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1215" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="1">
          <name name="BG 1215" language="en"/>
          <spotLocation id="bg_1215_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.630435" pos="1450">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14450"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1215"/>
          <applicationType value="ETCS"/>
          <functionalType value="odometryPurposeOnly" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1215" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1216" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="4">
          <name name="BG 1216" language="en"/>
          <spotLocation id="bg_1216_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.836522" pos="1924">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14924"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1216"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_brk_a" type="physical"/>
          <functionalType value="signal" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1216" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1217" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="2">
          <name name="BG 1217" language="en"/>
          <spotLocation id="bg_1217_loc" netElementRef="ne_b1" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15388"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1217"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_brk_p1" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1217" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1218" coverage="none" mileageDirection="reverse" numberOfBalisesInGroup="2">
          <name name="BG 1218" language="en"/>
          <spotLocation id="bg_1218_loc" netElementRef="ne_b2" applicationDirection="reverse" intrinsicCoord="0.125714" pos="88">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15388"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1218"/>
          <applicationType value="ETCS"/>
          <connectedWithInfrastructureElement ref="sig_brk_p2" type="physical"/>
          <functionalType value="signal" mileageDirection="reverse"/>
          <isEurobaliseGroup countryID="999" groupID="1218" isLinked="true" linkReactionNominal="applyServiceBrake" linkReactionReverse="noReaction" locationAccuracy="1" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1219" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1219" language="en"/>
          <spotLocation id="bg_1219_loc" netElementRef="ne_b1" applicationDirection="normal" intrinsicCoord="0.857143" pos="600">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15900"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1219"/>
          <applicationType value="ETCS"/>
          <functionalType value="stopIfInStaffResponsible" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1219" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33"/>
        </baliseGroup>
        <baliseGroup id="bg_1220" coverage="none" mileageDirection="nominal" numberOfBalisesInGroup="2">
          <name name="BG 1220" language="en"/>
          <spotLocation id="bg_1220_loc" netElementRef="ne_b2" applicationDirection="normal" intrinsicCoord="0.857143" pos="600">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15900"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="BG-4711-1220"/>
          <applicationType value="ETCS"/>
          <functionalType value="stopIfInStaffResponsible" mileageDirection="nominal"/>
          <isEurobaliseGroup countryID="999" groupID="1219" isLinked="true" linkReactionNominal="noReaction" linkReactionReverse="noReaction" locationAccuracy="5" mVersion="33"/>
        </baliseGroup>
      </baliseGroups>
      <borders>
        <border id="brd_west" type="area" isOpenEnd="true">
          <name name="Line boundary" language="en"/>
          <spotLocation id="brd_west_loc" netElementRef="ne_a0" applicationDirection="both" intrinsicCoord="0" pos="0">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9800"/>
          </spotLocation>
        </border>
      </borders>
      <bufferStops>
        <bufferStop id="bus_a3" type="fixedBufferStop">
          <name name="ALD 3" language="en"/>
          <spotLocation id="bus_a3_loc" netElementRef="ne_a3" applicationDirection="both" intrinsicCoord="0" pos="0">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10420"/>
          </spotLocation>
        </bufferStop>
        <bufferStop id="bus_b1" type="fixedBufferStop">
          <name name="BRK 1" language="en"/>
          <spotLocation id="bus_b1_loc" netElementRef="ne_b1" applicationDirection="both" intrinsicCoord="1" pos="700">
            <linearCoordinate positioningSystemRef="lps_4711" measure="16000"/>
          </spotLocation>
        </bufferStop>
        <bufferStop id="bus_b2" type="fixedBufferStop">
          <name name="BRK 2" language="en"/>
          <spotLocation id="bus_b2_loc" netElementRef="ne_b2" applicationDirection="both" intrinsicCoord="1" pos="700">
            <linearCoordinate positioningSystemRef="lps_4711" measure="16000"/>
          </spotLocation>
        </bufferStop>
      </bufferStops>
      <derailersIS>
        <derailerIS id="der_a3" derailSide="right">
          <name name="ALD 2D" language="en"/>
          <spotLocation id="der_a3_loc" netElementRef="ne_a3" applicationDirection="normal" intrinsicCoord="0.875" pos="245">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10665"/>
          </spotLocation>
        </derailerIS>
      </derailersIS>
      <levelCrossingsIS>
        <levelCrossingIS id="lcr_mill" activation="trainAutomatic">
          <name name="Mill Lane" language="en"/>
          <spotLocation id="lcr_mill_loc" netElementRef="ne_l1" applicationDirection="both" intrinsicCoord="0.933333" pos="1960">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12860"/>
          </spotLocation>
          <protection barriers="singleHalfBarrier" lights="flashing" acoustic="bell"/>
        </levelCrossingIS>
      </levelCrossingsIS>
      <lines>
        <line id="lin_4711" lineType="mainLine">
          <name name="Line 4711 Aldermoor – Brackenford" language="en"/>
          <linearLocation id="lin_4711_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a0" keepsOrientation="true" sequence="1" posBegin="0" posEnd="400">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="9800"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10200"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_a1" keepsOrientation="true" sequence="2" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10200"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10900"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_l1" keepsOrientation="true" sequence="3" posBegin="0" posEnd="2100">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10900"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="13000"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_l2" keepsOrientation="true" sequence="4" posBegin="0" posEnd="2300">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="13000"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="15300"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_b1" keepsOrientation="true" sequence="5" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="15300"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="16000"/>
            </associatedNetElement>
          </linearLocation>
        </line>
      </lines>
      <operationalPoints>
        <operationalPoint id="op_ald">
          <name name="Aldermoor" language="en"/>
          <spotLocation id="op_ald_loc" netElementRef="ne_a1" applicationDirection="both" intrinsicCoord="0.5" pos="350">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10550"/>
          </spotLocation>
          <opEquipment>
            <ownsTrack ref="trk_ald1"/>
            <ownsTrack ref="trk_ald2"/>
            <ownsTrack ref="trk_ald3"/>
          </opEquipment>
          <opOperations>
            <opOperation operationalType="station" trafficType="passenger"/>
          </opOperations>
        </operationalPoint>
        <operationalPoint id="op_brk">
          <name name="Brackenford" language="en"/>
          <spotLocation id="op_brk_loc" netElementRef="ne_b1" applicationDirection="both" intrinsicCoord="0.571429" pos="400">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15700"/>
          </spotLocation>
          <opEquipment>
            <ownsTrack ref="trk_brk1"/>
            <ownsTrack ref="trk_brk2"/>
          </opEquipment>
          <opOperations>
            <opOperation operationalType="station" trafficType="passenger"/>
          </opOperations>
        </operationalPoint>
      </operationalPoints>
      <signalsIS>
        <signalIS id="sig_ald_a" isSwitchable="true">
          <name name="ALD A" language="en"/>
          <spotLocation id="sig_ald_a_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="0.375" pos="150">
            <linearCoordinate positioningSystemRef="lps_4711" measure="9950"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07100"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <connectedWithBaliseGroup ref="bal_atp"/>
          <protectedByBaliseGroup ref="bg_1201"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_p1" isSwitchable="true">
          <name name="ALD P1" language="en"/>
          <spotLocation id="sig_ald_p1_loc" netElementRef="ne_a1" applicationDirection="reverse" intrinsicCoord="0.1" pos="70">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10270"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07101"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1203"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_p2" isSwitchable="true">
          <name name="ALD P2" language="en"/>
          <spotLocation id="sig_ald_p2_loc" netElementRef="ne_a2" applicationDirection="reverse" intrinsicCoord="0.14" pos="70">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10270"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07102"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1204"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_n1" isSwitchable="true">
          <name name="ALD N1" language="en"/>
          <spotLocation id="sig_ald_n1_loc" netElementRef="ne_a1" applicationDirection="normal" intrinsicCoord="0.9" pos="630">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10830"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07103"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1206"/>
          <signalConstruction type="light" positionAtTrack="left" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_n2" isSwitchable="true">
          <name name="ALD N2" language="en"/>
          <spotLocation id="sig_ald_n2_loc" netElementRef="ne_a2b" applicationDirection="normal" intrinsicCoord="0.65" pos="130">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10830"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07104"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1207"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_f" isSwitchable="true">
          <name name="ALD F" language="en"/>
          <spotLocation id="sig_ald_f_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.166667" pos="350">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11250"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07105"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1208"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_fd" isSwitchable="true" basedOnTemplate="sig_template">
          <name name="ALD f" language="en"/>
          <spotLocation id="sig_ald_fd_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0.642857" pos="1350">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12250"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07106"/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1210"/>
        </signalIS>
        <signalIS id="sig_blk_11" isSwitchable="true">
          <name name="Block 11" language="en"/>
          <spotLocation id="sig_blk_11_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.034783" pos="80">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13080"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07107"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1212"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_blk_12" isSwitchable="true">
          <name name="Block 12" language="en"/>
          <spotLocation id="sig_blk_12_loc" netElementRef="ne_l2" applicationDirection="reverse" intrinsicCoord="0.095652" pos="220">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13220"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07108"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1213"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_brk_ad" isSwitchable="true" basedOnTemplate="sig_template">
          <name name="BRK a" language="en"/>
          <spotLocation id="sig_brk_ad_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.413043" pos="950">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13950"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07109"/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1214"/>
        </signalIS>
        <signalIS id="sig_brk_ar" isSwitchable="true">
          <name name="BRK a rep" language="en"/>
          <spotLocation id="sig_brk_ar_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.73913" pos="1700">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14700"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07110"/>
          <isTrainMovementSignal/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_brk_a" isSwitchable="true">
          <name name="BRK A" language="en"/>
          <spotLocation id="sig_brk_a_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.847826" pos="1950">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14950"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07111"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1216"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_brk_p1" isSwitchable="true">
          <name name="BRK P1" language="en"/>
          <spotLocation id="sig_brk_p1_loc" netElementRef="ne_b1" applicationDirection="reverse" intrinsicCoord="0.1" pos="70">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15370"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07112"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1217"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_brk_p2" isSwitchable="true">
          <name name="BRK P2" language="en"/>
          <spotLocation id="sig_brk_p2_loc" netElementRef="ne_b2" applicationDirection="reverse" intrinsicCoord="0.1" pos="70">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15370"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07113"/>
          <isEtcsSignal/>
          <isTrainMovementSignal/>
          <protectedByBaliseGroup ref="bg_1299"/>
          <signalConstruction type="light" positionAtTrack="right" height="5.5"/>
        </signalIS>
        <signalIS id="sig_ald_s3" isSwitchable="true">
          <name name="ALD S3" language="en"/>
          <spotLocation id="sig_ald_s3_loc" netElementRef="ne_a3" applicationDirection="normal" intrinsicCoord="0.857143" pos="240">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10660"/>
          </spotLocation>
          <designator register="_AssetRegister" entry="SIG-07114"/>
          <isTrainMovementSignal/>
          <signalConstruction type="light" positionAtTrack="right" height="0.8"/>
        </signalIS>
        <signalIS id="sig_stop_1" isSwitchable="false">
          <name name="Stop 1" language="en"/>
          <spotLocation id="sig_stop_1_loc" netElementRef="ne_a1" applicationDirection="normal" intrinsicCoord="0.642857" pos="450">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10650"/>
          </spotLocation>
          <isStopPost/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_speed" isSwitchable="false">
          <name name="120" language="en"/>
          <spotLocation id="sig_speed_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.047619" pos="100">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11000"/>
          </spotLocation>
          <isSpeedSignal type="execution"/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_km12" isSwitchable="false">
          <name name="km 12" language="en"/>
          <spotLocation id="sig_km12_loc" netElementRef="ne_l1" applicationDirection="both" intrinsicCoord="0.52381" pos="1100">
            <geometricCoordinate positioningSystemRef="gps_wgs84" x="-3.1042" y="54.2087"/>
            <linearCoordinate positioningSystemRef="lps_4711" measure="12000"/>
          </spotLocation>
          <isMilepost shownValue="12.0"/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_whistle" isSwitchable="false">
          <name name="Whistle" language="en"/>
          <spotLocation id="sig_whistle_loc" netElementRef="ne_l1" applicationDirection="normal" intrinsicCoord="0.752381" pos="1580">
            <linearCoordinate positioningSystemRef="lps_4711" measure="12480"/>
          </spotLocation>
          <isAnnouncementSignal/>
          <isLevelCrossingSignal type="whistle">
            <refersToLevelCrossing ref="lcr_mill"/>
          </isLevelCrossingSignal>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_neutral" isSwitchable="false">
          <name name="Neutral section" language="en"/>
          <spotLocation id="sig_neutral_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.26087" pos="600">
            <linearCoordinate positioningSystemRef="lps_4711" measure="13600"/>
          </spotLocation>
          <isCatenarySignal type="announcement"/>
          <isVehicleEquipmentSignal/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_wind" isSwitchable="false">
          <name name="Crosswind" language="en"/>
          <spotLocation id="sig_wind_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.521739" pos="1200">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14200"/>
          </spotLocation>
          <isDangerSignal/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_radio" isSwitchable="false" belongsToParent="sig_brk_a">
          <name name="Radio plate" language="en"/>
          <spotLocation id="sig_radio_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="0.847826" pos="1950">
            <linearCoordinate positioningSystemRef="lps_4711" measure="14950"/>
          </spotLocation>
          <isInformationSignal/>
          <isTrainRadioSignal/>
          <signalConstruction type="board" positionAtTrack="right" height="2.2"/>
        </signalIS>
        <signalIS id="sig_template" isSwitchable="true">
          <name name="Standard distant signal" language="en" description="A template, not installed anywhere"/>
          <isTrainMovementSignal/>
          <signalConstruction type="light" positionAtTrack="right" height="4.5"/>
        </signalIS>
      </signalsIS>
      <speeds>
        <speedSection id="sps_main" maxSpeed="120">
          <linearLocation id="sps_main_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a0" keepsOrientation="true" sequence="1" posBegin="0" posEnd="400">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="9800"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10200"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_a1" keepsOrientation="true" sequence="2" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10200"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10900"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_l1" keepsOrientation="true" sequence="3" posBegin="0" posEnd="2100">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10900"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="13000"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_l2" keepsOrientation="true" sequence="4" posBegin="0" posEnd="2300">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="13000"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="15300"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
        <speedSection id="sps_loop" maxSpeed="60">
          <linearLocation id="sps_loop_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a2" keepsOrientation="true" sequence="1" posBegin="0" posEnd="500">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10200"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10700"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_a2b" keepsOrientation="true" sequence="2" posBegin="0" posEnd="200">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10700"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10900"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
        <speedSection id="sps_siding" maxSpeed="25">
          <linearLocation id="sps_siding_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a3" keepsOrientation="true" sequence="1" posBegin="0" posEnd="280">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10420"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10700"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
        <speedSection id="sps_brk1" maxSpeed="60">
          <linearLocation id="sps_brk1_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_b1" keepsOrientation="true" sequence="1" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="15300"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="16000"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
        <speedSection id="sps_brk2" maxSpeed="60">
          <linearLocation id="sps_brk2_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_b2" keepsOrientation="true" sequence="1" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="15300"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="16000"/>
            </associatedNetElement>
          </linearLocation>
        </speedSection>
      </speeds>
      <switchesIS>
        <switchIS id="swi_a1" type="ordinarySwitch" continueCourse="left" branchCourse="right">
          <name name="ALD 1" language="en"/>
          <spotLocation id="swi_a1_loc" netElementRef="ne_a0" applicationDirection="normal" intrinsicCoord="1" pos="400">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10200"/>
          </spotLocation>
          <leftBranch netRelationRef="nr_a0_a1" branchingSpeed="120" radius="0"/>
          <rightBranch netRelationRef="nr_a0_a2" branchingSpeed="60" radius="500"/>
        </switchIS>
        <switchIS id="swi_a2" type="ordinarySwitch" continueCourse="right" branchCourse="left">
          <name name="ALD 2" language="en"/>
          <spotLocation id="swi_a2_loc" netElementRef="ne_a2b" applicationDirection="reverse" intrinsicCoord="0" pos="0">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10700"/>
          </spotLocation>
          <leftBranch netRelationRef="nr_a3_a2b" branchingSpeed="25" radius="190"/>
          <rightBranch netRelationRef="nr_a2_a2b" branchingSpeed="60" radius="0"/>
        </switchIS>
        <switchIS id="swi_a3" type="ordinarySwitch" continueCourse="right" branchCourse="left">
          <name name="ALD 3" language="en"/>
          <spotLocation id="swi_a3_loc" netElementRef="ne_l1" applicationDirection="reverse" intrinsicCoord="0" pos="0">
            <linearCoordinate positioningSystemRef="lps_4711" measure="10900"/>
          </spotLocation>
          <leftBranch netRelationRef="nr_a2b_l1" branchingSpeed="60" radius="500"/>
          <rightBranch netRelationRef="nr_a1_l1" branchingSpeed="120" radius="0"/>
        </switchIS>
        <switchIS id="swi_b1" type="ordinarySwitch" continueCourse="left" branchCourse="right">
          <name name="BRK 1" language="en"/>
          <spotLocation id="swi_b1_loc" netElementRef="ne_l2" applicationDirection="normal" intrinsicCoord="1" pos="2300">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15300"/>
          </spotLocation>
          <leftBranch netRelationRef="nr_l2_b1" branchingSpeed="120" radius="0"/>
          <rightBranch netRelationRef="nr_l2_b2" branchingSpeed="60" radius="500"/>
        </switchIS>
      </switchesIS>
      <tracks>
        <track id="trk_west" type="mainTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="West approach" language="en"/>
          <linearLocation id="trk_west_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a0" keepsOrientation="true" sequence="1" posBegin="0" posEnd="400">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="9800"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10200"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-WEST"/>
          <trackBegin ref="brd_west"/>
          <trackEnd ref="swi_a1"/>
          <length value="400" type="physical"/>
        </track>
        <track id="trk_ald1" type="mainTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="Aldermoor 1" language="en"/>
          <linearLocation id="trk_ald1_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a1" keepsOrientation="true" sequence="1" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10200"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10900"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-ALD1"/>
          <trackBegin ref="swi_a1"/>
          <trackEnd ref="swi_a3"/>
          <length value="700" type="physical"/>
        </track>
        <track id="trk_ald2" type="secondaryTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="Aldermoor 2" language="en"/>
          <linearLocation id="trk_ald2_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a2" keepsOrientation="true" sequence="1" posBegin="0" posEnd="500">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10200"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10700"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_a2b" keepsOrientation="true" sequence="2" posBegin="0" posEnd="200">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10700"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10900"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-ALD2"/>
          <trackBegin ref="swi_a1"/>
          <trackEnd ref="swi_a3"/>
          <length value="700" type="physical"/>
        </track>
        <track id="trk_ald3" type="sidingTrack" mainDirection="both">
          <name name="Aldermoor 3" language="en"/>
          <linearLocation id="trk_ald3_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_a3" keepsOrientation="true" sequence="1" posBegin="0" posEnd="280">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10420"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="10700"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-ALD3"/>
          <trackBegin ref="bus_a3"/>
          <trackEnd ref="swi_a2"/>
          <length value="310" type="physical"/>
          <belongsToParent ref="trk_ald2"/>
        </track>
        <track id="trk_line" type="mainTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="Open line" language="en"/>
          <name name="Freie Strecke" language="de"/>
          <linearLocation id="trk_line_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_l1" keepsOrientation="true" sequence="1" posBegin="0" posEnd="2100">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="10900"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="13000"/>
            </associatedNetElement>
            <associatedNetElement netElementRef="ne_l2" keepsOrientation="true" sequence="2" posBegin="0" posEnd="2300">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="13000"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="15300"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-LINE"/>
          <trackBegin ref="swi_a3"/>
          <trackEnd ref="swi_b1"/>
          <length value="4400" type="physical"/>
        </track>
        <track id="trk_brk1" type="mainTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="Brackenford 1" language="en"/>
          <linearLocation id="trk_brk1_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_b1" keepsOrientation="true" sequence="1" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="15300"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="16000"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-BRK1"/>
          <trackBegin ref="swi_b1"/>
          <trackEnd ref="bus_b1"/>
          <length value="700" type="physical"/>
        </track>
        <track id="trk_brk2" type="secondaryTrack" mainDirection="both" infrastructureManagerRef="im_vale">
          <name name="Brackenford 2" language="en"/>
          <linearLocation id="trk_brk2_loc" applicationDirection="both">
            <associatedNetElement netElementRef="ne_b2" keepsOrientation="true" sequence="1" posBegin="0" posEnd="700">
              <linearCoordinateBegin positioningSystemRef="lps_4711" measure="15300"/>
              <linearCoordinateEnd positioningSystemRef="lps_4711" measure="16000"/>
            </associatedNetElement>
          </linearLocation>
          <designator register="_AssetRegister" entry="TRK-4711-BRK2"/>
          <trackBegin ref="swi_b1"/>
          <trackEnd ref="bus_b2"/>
          <length value="700" type="physical"/>
        </track>
      </tracks>
      <trainDetectionElements>
        <trainDetectionElement id="tde_ald" type="axleCounter" detectedObject="wheel" detectorMedium="inductive">
          <name name="Axle counter ALD" language="en"/>
          <spotLocation id="tde_ald_loc" netElementRef="ne_l1" applicationDirection="both" intrinsicCoord="0.142857" pos="300">
            <linearCoordinate positioningSystemRef="lps_4711" measure="11200"/>
          </spotLocation>
        </trainDetectionElement>
        <trainDetectionElement id="tde_brk" type="axleCounter" detectedObject="wheel" detectorMedium="inductive">
          <name name="Axle counter BRK" language="en"/>
          <spotLocation id="tde_brk_loc" netElementRef="ne_l2" applicationDirection="both" intrinsicCoord="0.869565" pos="2000">
            <linearCoordinate positioningSystemRef="lps_4711" measure="15000"/>
          </spotLocation>
        </trainDetectionElement>
      </trainDetectionElements>
    </functionalInfrastructure>
  </infrastructure>
  <interlocking>
    <assetsForInterlockings>
      <assetsForInterlocking id="assets_4711">
        <signalsIL>
          <signalIL id="il_ald_a" function="entry" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="40" malfunctionSpeed="40" releaseDelay="PT1M30S" callOnAspectTime="PT90S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.A"/>
            <refersTo ref="sig_ald_a"/>
          </signalIL>
          <signalIL id="il_ald_p1" function="exit" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.P1"/>
            <refersTo ref="sig_ald_p1"/>
          </signalIL>
          <signalIL id="il_ald_p2" function="exit" isNotWired="false" approachSpeed="60" passingSpeed="60" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.P2"/>
            <refersTo ref="sig_ald_p2"/>
          </signalIL>
          <signalIL id="il_ald_n1" function="exit" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.N1"/>
            <refersTo ref="sig_ald_n1"/>
            <protectsBlockExit ref="tde_ald"/>
          </signalIL>
          <signalIL id="il_ald_n2" function="exit" isNotWired="false" approachSpeed="60" passingSpeed="60" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.N2"/>
            <refersTo ref="sig_ald_n2"/>
            <protectsBlockExit ref="tde_ald"/>
          </signalIL>
          <signalIL id="il_ald_f" function="entry" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="40" malfunctionSpeed="40" releaseDelay="PT1M30S" callOnAspectTime="PT90S" sightDistance="300">
            <designator register="_Interlocking" entry="ALD.F"/>
            <refersTo ref="sig_ald_f"/>
          </signalIL>
          <signalIL id="il_ald_fd" function="distant" isNotWired="false" sightDistance="250">
            <designator register="_Interlocking" entry="ALD.F"/>
            <refersTo ref="sig_ald_fd"/>
          </signalIL>
          <signalIL id="il_blk_11" function="block" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="40" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="BLOCK.11"/>
            <refersTo ref="sig_blk_11"/>
          </signalIL>
          <signalIL id="il_blk_12" function="block" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="40" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="BLOCK.12"/>
            <refersTo ref="sig_blk_12"/>
          </signalIL>
          <signalIL id="il_brk_ad" function="distant" isNotWired="false" sightDistance="250">
            <designator register="_Interlocking" entry="BRK.A"/>
            <refersTo ref="sig_brk_ad"/>
            <hasRepeater ref="il_brk_ar" number="1"/>
          </signalIL>
          <signalIL id="il_brk_ar" function="repeater" isNotWired="false" sightDistance="250">
            <designator register="_Interlocking" entry="BRK.A.REP"/>
            <assetName name="Repeater of BRK a" language="en"/>
            <refersTo ref="sig_brk_ar"/>
          </signalIL>
          <signalIL id="il_brk_a" function="entry" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="40" malfunctionSpeed="40" releaseDelay="PT1M30S" callOnAspectTime="PT90S" sightDistance="300">
            <designator register="_Interlocking" entry="BRK.A"/>
            <refersTo ref="sig_brk_a"/>
          </signalIL>
          <signalIL id="il_brk_p1" function="exit" isNotWired="false" approachSpeed="120" passingSpeed="120" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="BRK.P1"/>
            <refersTo ref="sig_brk_p1"/>
            <protectsBlockExit ref="tde_brk"/>
          </signalIL>
          <signalIL id="il_brk_p2" function="exit" isNotWired="false" approachSpeed="60" passingSpeed="60" releaseSpeed="20" malfunctionSpeed="40" releaseDelay="PT60S" sightDistance="300">
            <designator register="_Interlocking" entry="BRK.P2"/>
            <refersTo ref="sig_brk_p2"/>
            <protectsBlockExit ref="tde_brk"/>
          </signalIL>
          <signalIL id="il_ald_s3" function="shunting" isNotWired="false" passingSpeed="25" sightDistance="100">
            <designator register="_Interlocking" entry="ALD.S3"/>
            <refersTo ref="sig_ald_s3"/>
          </signalIL>
        </signalsIL>
      </assetsForInterlocking>
    </assetsForInterlockings>
    <signalBoxes>
      <signalBox id="box_ald">
        <implementsSignalplan>
          <aspectRelation id="rel_1">
            <masterAspect>
              <refersToSignal ref="il_ald_n1"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_2">
            <masterAspect>
              <refersToSignal ref="il_ald_n1"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_3">
            <masterAspect>
              <refersToSignal ref="il_ald_n2"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_4">
            <masterAspect>
              <refersToSignal ref="il_ald_n2"/>
              <showsAspect ref="asp_slow"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_5">
            <masterAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_n1"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_6">
            <masterAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_n1"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_7">
            <masterAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_n2"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_8">
            <masterAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_n2"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_9">
            <masterAspect>
              <refersToSignal ref="il_brk_a"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
            <distantAspect>
              <refersToSignal ref="il_brk_ad"/>
              <showsAspect ref="asp_expect_stop"/>
            </distantAspect>
            <distantAspect>
              <refersToSignal ref="il_brk_ar"/>
              <showsAspect ref="asp_expect_stop"/>
            </distantAspect>
          </aspectRelation>
          <aspectRelation id="rel_10">
            <masterAspect>
              <refersToSignal ref="il_brk_a"/>
              <showsAspect ref="asp_slow"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_blk_11"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
            <distantAspect>
              <refersToSignal ref="il_brk_ad"/>
              <showsAspect ref="asp_expect_go"/>
            </distantAspect>
            <distantAspect>
              <refersToSignal ref="il_brk_ar"/>
              <showsAspect ref="asp_expect_go"/>
            </distantAspect>
          </aspectRelation>
          <aspectRelation id="rel_11">
            <masterAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_brk_p1"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_12">
            <masterAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_brk_p1"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_13">
            <masterAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_brk_p2"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_14">
            <masterAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_brk_p2"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_15">
            <masterAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
            <distantAspect>
              <refersToSignal ref="il_ald_fd"/>
              <showsAspect ref="asp_expect_stop"/>
            </distantAspect>
          </aspectRelation>
          <aspectRelation id="rel_16">
            <masterAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_blk_12"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
            <distantAspect>
              <refersToSignal ref="il_ald_fd"/>
              <showsAspect ref="asp_expect_go"/>
            </distantAspect>
          </aspectRelation>
          <aspectRelation id="rel_17">
            <masterAspect>
              <refersToSignal ref="il_ald_p1"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_18">
            <masterAspect>
              <refersToSignal ref="il_ald_p1"/>
              <showsAspect ref="asp_clear"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_clear"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_19">
            <masterAspect>
              <refersToSignal ref="il_ald_p2"/>
              <showsAspect ref="asp_stop"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_20">
            <masterAspect>
              <refersToSignal ref="il_ald_p2"/>
              <showsAspect ref="asp_slow"/>
            </masterAspect>
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_slow"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_21">
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_22">
            <slaveAspect>
              <refersToSignal ref="il_ald_a"/>
              <showsAspect ref="asp_call_on"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_23">
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_24">
            <slaveAspect>
              <refersToSignal ref="il_ald_f"/>
              <showsAspect ref="asp_call_on"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_25">
            <slaveAspect>
              <refersToSignal ref="il_brk_a"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_26">
            <slaveAspect>
              <refersToSignal ref="il_brk_a"/>
              <showsAspect ref="asp_call_on"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_27">
            <slaveAspect>
              <refersToSignal ref="il_brk_p1"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_28">
            <slaveAspect>
              <refersToSignal ref="il_brk_p2"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_29">
            <slaveAspect>
              <refersToSignal ref="il_ald_s3"/>
              <showsAspect ref="asp_stop"/>
            </slaveAspect>
          </aspectRelation>
          <aspectRelation id="rel_30">
            <slaveAspect>
              <refersToSignal ref="il_ald_s3"/>
              <showsAspect ref="asp_call_on"/>
            </slaveAspect>
          </aspectRelation>
        </implementsSignalplan>
      </signalBox>
    </signalBoxes>
    <specificInfrastructureManagers>
      <specificInfrastructureManager id="manager_vale">
        <belongsToInfrastructureManager ref="im_vale"/>
        <ownsSetsOfAssets ref="assets_4711"/>
        <usesTypes>
          <hasAspect id="asp_stop" genericAspect="closed">
            <designator register="_SignalBook" entry="Red"/>
          </hasAspect>
          <hasAspect id="asp_clear" genericAspect="proceed">
            <designator register="_SignalBook" entry="Green"/>
          </hasAspect>
          <hasAspect id="asp_slow" genericAspect="limitedProceed">
            <designator register="_SignalBook" entry="Green over yellow"/>
          </hasAspect>
          <hasAspect id="asp_expect_stop" genericAspect="caution">
            <designator register="_SignalBook" entry="Yellow"/>
          </hasAspect>
          <hasAspect id="asp_expect_go" genericAspect="warning">
            <designator register="_SignalBook" entry="Flashing green"/>
          </hasAspect>
          <hasAspect id="asp_call_on" genericAspect="callOn">
            <designator register="_SignalBook" entry="Two white lights"/>
          </hasAspect>
          <hasRouteType id="route_normal" genericRouteType="normal"/>
        </usesTypes>
      </specificInfrastructureManager>
    </specificInfrastructureManagers>
  </interlocking>
  <visualizations>
    <infrastructureVisualizations>
      <infrastructureVisualization id="vis_plan" positioningSystemRef="sps_plan">
        <name name="Scheme plan" language="en"/>
        <linearElementProjection id="vis_ne_a0" refersToElement="ne_a0">
          <coordinate x="0" y="100"/>
          <coordinate x="173.3" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_a1" refersToElement="ne_a1">
          <coordinate x="173.3" y="100"/>
          <coordinate x="476.7" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_a2" refersToElement="ne_a2">
          <coordinate x="173.3" y="100"/>
          <coordinate x="195.3" y="160"/>
          <coordinate x="390" y="160"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_a2b" refersToElement="ne_a2b">
          <coordinate x="390" y="160"/>
          <coordinate x="454.7" y="160"/>
          <coordinate x="476.7" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_a3" refersToElement="ne_a3">
          <coordinate x="268.7" y="220"/>
          <coordinate x="376" y="220"/>
          <coordinate x="390" y="160"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_l1" refersToElement="ne_l1">
          <coordinate x="476.7" y="100"/>
          <coordinate x="786.7" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_l2" refersToElement="ne_l2">
          <coordinate x="786.7" y="100"/>
          <coordinate x="1200" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_b1" refersToElement="ne_b1">
          <coordinate x="1200" y="100"/>
          <coordinate x="1480" y="100"/>
        </linearElementProjection>
        <linearElementProjection id="vis_ne_b2" refersToElement="ne_b2">
          <coordinate x="1200" y="100"/>
          <coordinate x="1222" y="160"/>
          <coordinate x="1480" y="160"/>
        </linearElementProjection>
        <spotElementProjection id="vis_bg_1201" refersToElement="bg_1201">
          <coordinate x="57.2" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1202" refersToElement="bg_1202">
          <coordinate x="138.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1203" refersToElement="bg_1203">
          <coordinate x="211.5" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1204" refersToElement="bg_1204">
          <coordinate x="211.5" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1205" refersToElement="bg_1205">
          <coordinate x="359.7" y="220"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1206" refersToElement="bg_1206">
          <coordinate x="438.5" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1207" refersToElement="bg_1207">
          <coordinate x="438.5" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1208" refersToElement="bg_1208">
          <coordinate x="556" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1209" refersToElement="bg_1209">
          <coordinate x="621.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1210" refersToElement="bg_1210">
          <coordinate x="689.1" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1211" refersToElement="bg_1211">
          <coordinate x="746.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1212" refersToElement="bg_1212">
          <coordinate x="794.9" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1213" refersToElement="bg_1213">
          <coordinate x="818.4" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1214" refersToElement="bg_1214">
          <coordinate x="910.9" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1215" refersToElement="bg_1215">
          <coordinate x="980" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1216" refersToElement="bg_1216">
          <coordinate x="1049.6" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1217" refersToElement="bg_1217">
          <coordinate x="1235.2" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1218" refersToElement="bg_1218">
          <coordinate x="1235.2" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1219" refersToElement="bg_1219">
          <coordinate x="1440" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bg_1220" refersToElement="bg_1220">
          <coordinate x="1440" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bal_atp" refersToElement="bal_atp">
          <coordinate x="26" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_a" refersToElement="sig_ald_a">
          <coordinate x="65" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_p1" refersToElement="sig_ald_p1">
          <coordinate x="203.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_p2" refersToElement="sig_ald_p2">
          <coordinate x="203.7" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_n1" refersToElement="sig_ald_n1">
          <coordinate x="446.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_n2" refersToElement="sig_ald_n2">
          <coordinate x="446.3" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_f" refersToElement="sig_ald_f">
          <coordinate x="553.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_fd" refersToElement="sig_ald_fd">
          <coordinate x="686.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_blk_11" refersToElement="sig_blk_11">
          <coordinate x="797.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_blk_12" refersToElement="sig_blk_12">
          <coordinate x="816" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_brk_ad" refersToElement="sig_brk_ad">
          <coordinate x="913.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_brk_ar" refersToElement="sig_brk_ar">
          <coordinate x="1013.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_brk_a" refersToElement="sig_brk_a">
          <coordinate x="1060" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_brk_p1" refersToElement="sig_brk_p1">
          <coordinate x="1228" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_brk_p2" refersToElement="sig_brk_p2">
          <coordinate x="1228" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_ald_s3" refersToElement="sig_ald_s3">
          <coordinate x="372.7" y="220"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_stop_1" refersToElement="sig_stop_1">
          <coordinate x="368.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_speed" refersToElement="sig_speed">
          <coordinate x="520" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_km12" refersToElement="sig_km12">
          <coordinate x="653.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_whistle" refersToElement="sig_whistle">
          <coordinate x="717.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_neutral" refersToElement="sig_neutral">
          <coordinate x="866.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_wind" refersToElement="sig_wind">
          <coordinate x="946.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_sig_radio" refersToElement="sig_radio">
          <coordinate x="1060" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_brd_west" refersToElement="brd_west">
          <coordinate x="0" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bus_a3" refersToElement="bus_a3">
          <coordinate x="268.7" y="220"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bus_b1" refersToElement="bus_b1">
          <coordinate x="1480" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_bus_b2" refersToElement="bus_b2">
          <coordinate x="1480" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_lcr_mill" refersToElement="lcr_mill">
          <coordinate x="768" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_op_ald" refersToElement="op_ald">
          <coordinate x="325" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_op_brk" refersToElement="op_brk">
          <coordinate x="1360" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_swi_a1" refersToElement="swi_a1">
          <coordinate x="173.3" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_swi_a2" refersToElement="swi_a2">
          <coordinate x="390" y="160"/>
        </spotElementProjection>
        <spotElementProjection id="vis_swi_a3" refersToElement="swi_a3">
          <coordinate x="476.7" y="100"/>
        </spotElementProjection>
        <spotElementProjection id="vis_swi_b1" refersToElement="swi_b1">
          <coordinate x="1200" y="100"/>
        </spotElementProjection>
      </infrastructureVisualization>
    </infrastructureVisualizations>
  </visualizations>
</railML>
