<!-- A template: Winnow fills in the two green times for each replication. -->
<additional>
    <tlLogic id="centre" type="static" programID="study">
        <phase duration="{main}" state="rG"/>
        <phase duration="4" state="ry"/>
        <phase duration="{side}" state="Gr"/>
        <phase duration="4" state="yr"/>
    </tlLogic>
</additional>
