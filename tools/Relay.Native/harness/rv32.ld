/* Memory on QEMU's "virt" machine. Data starts on a page of its own: QEMU slows down on writes to a page that holds code. */
ENTRY(_start)
PHDRS { code PT_LOAD; data PT_LOAD; }
SECTIONS
{
    . = 0x80000000;
    .text : {
        *(.text.start) *(.text .text.*)
        code_start = .; *(.iram1.*) code_end = .;
    } :code
    .data ALIGN(4096) : {
        tables_start = .; *(.dram1.*) tables_end = .;
        *(.rodata .rodata.* .srodata .srodata.* .data .data.* .sdata .sdata.*)
    } :data
    .bss : {
        *(.sbss .sbss.* .bss .bss.* COMMON)
        . = ALIGN(16);
        stack_bottom = .; . += 16K; stack_top = .;
    } :data
    /DISCARD/ : { *(.eh_frame) }
}
