<!-- Two one-way streets that cross at a signal. Written by SUMO's netconvert. -->
<net version="1.9" junctionCornerDetail="5" limitTurnSpeed="5.50">
    <location netOffset="300.00,300.00" convBoundary="0.00,0.00,400.00,400.00" origBoundary="-300.00,-300.00,100.00,100.00" projParameter="!"/>
    <edge id="main-in" from="west" to="centre" priority="-1">
        <lane id="main-in_0" index="0" speed="13.90" length="300.00" shape="0.00,298.40 296.00,298.40"/>
    </edge>
    <edge id="main-out" from="centre" to="east" priority="-1">
        <lane id="main-out_0" index="0" speed="13.90" length="100.00" shape="307.20,298.40 400.00,298.40"/>
    </edge>
    <edge id="side-in" from="south" to="centre" priority="-1">
        <lane id="side-in_0" index="0" speed="13.90" length="300.00" shape="301.60,0.00 301.60,292.80"/>
    </edge>
    <edge id="side-out" from="centre" to="north" priority="-1">
        <lane id="side-out_0" index="0" speed="13.90" length="100.00" shape="301.60,304.00 301.60,400.00"/>
    </edge>
    <tlLogic id="centre" type="static" programID="0" offset="0">
        <phase duration="42" state="Gr"/>
        <phase duration="3"  state="yr"/>
        <phase duration="42" state="rG"/>
        <phase duration="3"  state="ry"/>
    </tlLogic>
    <junction id="centre" type="traffic_light" x="300.00" y="300.00" incLanes="side-in_0 main-in_0" intLanes="" shape="300.00,304.00 303.20,304.00 303.64,301.78 304.20,301.00 304.98,300.44 305.98,300.11 307.20,300.00 307.20,296.80 304.98,296.36 304.20,295.80 303.64,295.02 303.31,294.02 303.20,292.80 300.00,292.80 299.56,295.02 299.00,295.80 298.22,296.36 297.22,296.69 296.00,296.80 296.00,300.00 298.22,300.44 299.00,301.00 299.56,301.78 299.89,302.78">
        <request index="0" response="00" foes="10"/>
        <request index="1" response="01" foes="01"/>
    </junction>
    <junction id="east" type="dead_end" x="400.00" y="300.00" incLanes="main-out_0" intLanes="" shape="400.00,296.80 400.00,300.00"/>
    <junction id="north" type="dead_end" x="300.00" y="400.00" incLanes="side-out_0" intLanes="" shape="303.20,400.00 300.00,400.00"/>
    <junction id="south" type="dead_end" x="300.00" y="0.00" incLanes="" intLanes="" shape="300.00,0.00 303.20,0.00"/>
    <junction id="west" type="dead_end" x="0.00" y="300.00" incLanes="" intLanes="" shape="0.00,300.00 0.00,296.80"/>
    <connection from="main-in" to="main-out" fromLane="0" toLane="0" tl="centre" linkIndex="1" dir="s" state="o"/>
    <connection from="side-in" to="side-out" fromLane="0" toLane="0" tl="centre" linkIndex="0" dir="s" state="O"/>
</net>
