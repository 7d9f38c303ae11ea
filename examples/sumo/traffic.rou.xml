<!-- A quarter of an hour of random arrivals: 900 cars an hour on the main street, 360 on the side. -->
<routes>
    <flow id="main" from="main-in" to="main-out" end="900" probability="0.25" departSpeed="max"/>
    <flow id="side" from="side-in" to="side-out" end="900" probability="0.10" departSpeed="max"/>
</routes>
