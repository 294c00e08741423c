package dev.ballast.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

class XlsxTest {
    private record Only(List<Table> tables) implements Report {
        @Override
        public ObjectNode json() {
            return Json.document();
        }
    }

    private static byte[] workbook(List<String> texts, int rows) {
        List<Cell> row = texts.stream().map(Cell::text).toList();
        return Xlsx.of(new Only(List.of(new Table("Texts", texts, Collections.nCopies(rows, row), Optional.empty()))));
    }

    @Test
    void anotherLibraryReadsTextAsItWasWritten() throws IOException {
        List<String> texts = List.of("one\r\ntwo", "_x000D_x000a_", "_x0041\1z", "a\tb\uFFFFc \uD83D\uDE00 & <d>");
        try (XSSFWorkbook sheets = new XSSFWorkbook(new ByteArrayInputStream(workbook(texts, 1)))) {
            for (int row = 0; row < 2; row++) {
                assertThat(Streams.stream(sheets.getSheetAt(0).getRow(row)).map(Object::toString))
                        .containsExactlyElementsOf(texts);
            }
        }
    }

    @Test
    void aTableThatNoSheetHoldsIsRefusedWithTheCause() {
        assertThat(workbook(Collections.nCopies(16_384, "a"), 0)).isNotEmpty();
        assertThatThrownBy(() -> workbook(Collections.nCopies(16_385, "a"), 0)).hasMessageContaining("16385 columns");
        assertThatThrownBy(() -> workbook(List.of("a"), 1_048_576)).hasMessageContaining("1048577 rows");
    }
}
