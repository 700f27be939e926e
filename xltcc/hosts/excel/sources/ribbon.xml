<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <!-- The buttons declared in xltcc/hosts/excel/buttons are added to the group they name. -->
      <tab id="xltcc" label="TCC">
        <group id="Workbook" label="Workbook"/>
        <group id="Design" label="Design"/>
        <group id="Share" label="Share"/>
        <group id="Help" label="Help"/>
      </tab>
    </tabs>
  </ribbon>
</customUI>
